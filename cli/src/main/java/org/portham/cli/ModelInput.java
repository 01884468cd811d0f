package org.portham.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.portham.api.Description;
import org.portham.api.InvalidInputException;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.core.Portham;
import org.portham.formats.Feedthrough;
import org.portham.formats.LoadedModel;
import org.portham.formats.ModelFiles;
import org.portham.formats.ReadOptions;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The model file and the options on how to read it. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ModelInput {

  @Parameters(
      index = "0",
      paramLabel = "MODEL",
      description =
          "A MAT, JSON, .npz, Octave or .m file, a folder with a file for each matrix, "
              + "or one matrix.")
  Path file;

  @Option(names = "--minimal", description = "First remove uncontrollable and unobservable states.")
  boolean minimal;

  @Option(
      names = "--name",
      paramLabel = "PART=VARIABLE",
      split = ",",
      description = "Take a part from another variable, as in A=Ar,B=Br. E= ignores E.")
  Map<String, String> names = new LinkedHashMap<>();

  @Option(names = "--struct", paramLabel = "NAME", description = "Read the model in this struct.")
  String struct = "";

  @Option(
      names = "--s-minus-n",
      description = "D = S - N, as in pyMOR, in what is read and written. The default is S + N.")
  boolean minusN;

  private volatile boolean keepsCoordinates = true;

  Model read(Portham portham, Terminal terminal) {
    return read(file, portham, terminal);
  }

  /** Another file with the same options. Safe to call from several threads. */
  Model read(Path source, Portham portham, Terminal terminal) {
    return modelOf(source, load(source, terminal), portham, terminal);
  }

  /** As {@link #read}, but a plain model needs no room for computing. */
  Model readForCopying(Portham portham, Terminal terminal) {
    Description description = load(file, terminal);
    return description instanceof Description.StateSpace plain && !minimal
        ? plain.model()
        : modelOf(file, description, portham, terminal);
  }

  /** One more matrix from the model's file. */
  Matrix readVariable(String name) {
    return ModelFiles.readMatrix(file, name, options());
  }

  /** Whether every model that was read has the states of its file, in the same basis. */
  boolean keepsCoordinates() {
    return keepsCoordinates;
  }

  /** Whether no option changes what the file's variables mean. */
  boolean isAsGiven() {
    return !minimal && !minusN && names.isEmpty() && struct.isEmpty();
  }

  Feedthrough feedthrough() {
    return minusN ? Feedthrough.S_MINUS_N : Feedthrough.S_PLUS_N;
  }

  private Description load(Path source, Terminal terminal) {
    terminal.progress("reading the model");
    LoadedModel loaded = ModelFiles.read(source, options());
    loaded.notes().forEach(terminal::note);
    return loaded.description();
  }

  private Model modelOf(Path source, Description description, Portham portham, Terminal terminal) {
    try {
      Model model = portham.conversions().toModel(description);
      if (description instanceof Description.Fractions
          || description instanceof Description.PolesAndResidues) {
        changed("the transfer function is realized with " + states(model.states()), terminal);
      }
      if (description instanceof Description.Descriptor) {
        terminal.note("E is divided out; results refer to E\\A and E\\B in place of A and B");
      }
      return minimal ? reduce(model, portham, terminal) : model;
    } catch (InvalidInputException fault) {
      throw new InvalidInputException(source + ": " + fault.getMessage(), fault);
    }
  }

  private Model reduce(Model model, Portham portham, Terminal terminal) {
    Model reduced = portham.conversions().minimal(model);
    int removed = model.states() - reduced.states();
    if (removed == 0) {
      terminal.note("--minimal removed 0 of " + states(model.states()));
    } else {
      changed("--minimal removed " + removed + " of " + states(model.states()), terminal);
    }
    return reduced;
  }

  private void changed(String how, Terminal terminal) {
    keepsCoordinates = false;
    terminal.note(how + "; results refer to that model, which 'convert' saves");
  }

  private static String states(int count) {
    return Numbers.count(count, "state");
  }

  private ReadOptions options() {
    ReadOptions options = ReadOptions.DEFAULT.withStruct(struct).withFeedthrough(feedthrough());
    for (Map.Entry<String, String> name : names.entrySet()) {
      options = options.withName(name.getKey(), name.getValue());
    }
    return options;
  }
}
