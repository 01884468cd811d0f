package org.portham.formats;

import java.util.List;
import org.portham.api.Description;
import org.portham.api.InvalidInputException;
import org.portham.api.LinearSystem;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.SecondOrderModel;
import org.portham.api.SystemKind;
import org.portham.api.ZerosPolesGain;
import org.portham.formats.forms.KindVariables;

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
