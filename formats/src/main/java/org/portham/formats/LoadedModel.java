package org.portham.formats;

import java.util.List;
import java.util.stream.Stream;
import org.portham.api.Description;
import org.portham.api.InvalidInputException;
import org.portham.api.LinearSystem;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.Samples;
import org.portham.api.SecondOrderModel;
import org.portham.api.SystemKind;
import org.portham.api.ZerosPolesGain;
import org.portham.api.spi.FileContent;
import org.portham.formats.forms.Choices;
import org.portham.formats.forms.FoundModel;
import org.portham.formats.forms.KindVariables;
import org.portham.formats.forms.SampleVariables;
import org.portham.formats.variables.Variables;

/**
 * A system as read from a file.
 *
 * @param form its matrices or polynomials, in the type that the file's form has
 * @param kind what the file says about its time and its ports
 * @param storages matrices X that were saved beside it and may prove it passive
 * @param notes what was assumed in reading it, for the user to see
 */
public record LoadedModel(
    LinearSystem form, SystemKind kind, List<Matrix> storages, List<String> notes) {
  public LoadedModel {
    storages = List.copyOf(storages);
    notes = List.copyOf(notes);
  }

  /** A continuous-time system with impedance ports. */
  public LoadedModel(Description description, List<String> notes) {
    this(description, SystemKind.IMPEDANCE, List.of(), notes);
  }

  /** The system that a file holds whole, or else the one among its variables. */
  static LoadedModel of(FileContent content, ReadOptions options) {
    Choices choices = options.choices();
    if (content.system().isEmpty()) {
      FoundModel found = FoundModel.in(Variables.of(content.variables()), choices);
      return new LoadedModel(
          found.outputs() == found.inputs()
              ? found.padded()
              : new NonSquareModel(found.padded(), found.outputs(), found.inputs()),
          found.kind(),
          found.storages(),
          Stream.concat(content.notes().stream(), found.notes().stream()).toList());
    }
    if (content.system().get() instanceof Samples all && choices.names().isEmpty()) {
      Samples samples = SampleVariables.chosen(all, choices);
      return new LoadedModel(samples, samples.kind(), List.of(), content.notes());
    }
    if (choices.collocated()
        || !choices.names().isEmpty()
        || !choices.inputs().isEmpty()
        || !choices.outputs().isEmpty()) {
      throw new InvalidInputException(
          "its format holds a whole system, to which --name, --inputs, --outputs and --collocated "
              + "do not apply; convert it first");
    }
    LinearSystem system = content.system().get();
    return new LoadedModel(system, system.kind(), List.of(), content.notes());
  }

  /** The form with its kind and storage matrices: what the operations of {@code Portham} take. */
  public LinearSystem system() {
    LinearSystem guarded = GuardedSystem.of(form);
    LinearSystem system = form.kind().equals(kind) ? guarded : guarded.withKind(kind);
    for (Matrix storage : storages) {
      system = system.withStorage(storage);
    }
    return system;
  }

  /**
   * The form as a description, which knows of no kind.
   *
   * @throws InvalidInputException if time is discrete or the ports carry waves, or if the form has
   *     no description; {@link #system} serves then
   */
  public Description description() {
    if (KindVariables.changesMeaning(kind)) {
      throw new InvalidInputException(
          "the file holds a "
              + (kind.isDiscrete() ? "discrete-time" : "scattering")
              + " model, which a description cannot express; use LoadedModel.system()");
    }
    if (form instanceof Description description) {
      return description;
    }
    if (form instanceof Model model) {
      return new Description.StateSpace(model);
    }
    if (form instanceof SecondOrderModel structure) {
      return structure.toDescription();
    }
    if (form instanceof ZerosPolesGain function) {
      return function.toDescription();
    }
    if (form instanceof NonSquareModel nonSquare) {
      throw nonSquare.refusal();
    }
    throw new InvalidInputException(
        "the file's form of a system is no description; use LoadedModel.system()");
  }

  /**
   * The model of a plain state-space file. For any file, use {@link #system}.
   *
   * @throws InvalidInputException if the file describes the system in another way
   */
  public Model model() {
    if (description() instanceof Description.StateSpace plain) {
      return plain.model();
    }
    throw new InvalidInputException(
        "the file holds no plain A, B, C, D; pass its description to Conversions.toModel");
  }
}
