package org.portham.cli.options;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.portham.api.Conversion;
import org.portham.api.Description;
import org.portham.api.InvalidInputException;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.SystemKind;
import org.portham.cli.output.Terminal;
import org.portham.cli.output.text.Numbers;
import org.portham.core.Portham;
import org.portham.formats.Feedthrough;
import org.portham.formats.LoadedModel;
import org.portham.formats.ReadOptions;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The model file and the options on how to read it. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class ModelInput {

  @Parameters(
      index = "0",
      paramLabel = "MODEL",
      description =
          "A MAT, JSON, .npz, Octave or .m file, a folder with a file for each matrix, "
              + "one matrix, or - for standard input.")
  Path file;

  @Option(names = "--minimal", description = "First remove uncontrollable and unobservable states.")
  boolean minimal;

  @Option(
      names = "--name",
      paramLabel = "PART=VARIABLE",
      split = ",",
      description = "Take a part from another variable, as in A=Ar,B=Br. E= ignores E.")
  public Map<String, String> names = new LinkedHashMap<>();

  @Option(names = "--struct", paramLabel = "NAME", description = "Read the model in this struct.")
  public String struct = "";

  @Option(
      names = "--s-minus-n",
      description = "D = S - N, as in pyMOR, in what is read and written. The default is S + N.")
  boolean minusN;

  public Path file() {
    return file;
  }

  public Conversion read(FileAccess files, Portham portham, Terminal terminal) {
    return read(file, files, portham, terminal);
  }

  /** Another file with the same options. Safe to call from several threads. */
  public Conversion read(Path name, FileAccess files, Portham portham, Terminal terminal) {
    return converted(files.source(name).name(), load(name, files, terminal), portham, terminal);
  }

  /** As {@link #read}, but a plain model needs no room for computing. */
  public Model readForCopying(FileAccess files, Portham portham, Terminal terminal) {
    LoadedModel loaded = load(file, files, terminal);
    String name = files.source(file).name();
    if (loaded.kind().isDiscrete() || loaded.kind().ports() == SystemKind.Ports.SCATTERING) {
      throw new InvalidInputException(
          name
              + ": A, B, C, D alone would not say that this is a discrete-time or scattering model");
    }
    return loaded.form() instanceof Description.StateSpace plain && !minimal
        ? plain.model()
        : converted(name, loaded, portham, terminal).model();
  }

  /** A storage matrix from the file that this system was read from. */
  public Matrix readStorage(FileAccess files, String name, Conversion system) {
    if (system.keeps() != Conversion.Keeps.STATES) {
      throw new InvalidInputException(
          "--storage needs the states as the file has them, but reading it has changed them");
    }
    return files.formats().readMatrix(files.source(file), name, options());
  }

  /** Whether no option changes what the file's variables mean. */
  public boolean isAsGiven() {
    return !minimal && !minusN && names.isEmpty() && struct.isEmpty();
  }

  public Feedthrough feedthrough() {
    return minusN ? Feedthrough.S_MINUS_N : Feedthrough.S_PLUS_N;
  }

  private LoadedModel load(Path name, FileAccess files, Terminal terminal) {
    terminal.progress("reading the model");
    LoadedModel loaded = files.formats().read(files.source(name), options());
    loaded.notes().forEach(terminal::note);
    return loaded;
  }

  private Conversion converted(
      String source, LoadedModel loaded, Portham portham, Terminal terminal) {
    try {
      Conversion system = portham.conversions().convert(loaded.system());
      if (system.keeps() == Conversion.Keeps.RESPONSE) {
        changed(
            "the transfer function is realized with " + states(system.model().states()), terminal);
      }
      if (loaded.form() instanceof Description.Descriptor) {
        terminal.note("E is divided out; results refer to E\\A and E\\B in place of A and B");
      }
      return minimal ? reduce(system, portham, terminal) : system;
    } catch (InvalidInputException fault) {
      throw new InvalidInputException(source + ": " + fault.getMessage(), fault);
    }
  }

  private static Conversion reduce(Conversion system, Portham portham, Terminal terminal) {
    int given = system.model().states();
    Model reduced = portham.conversions().minimal(system.model());
    String removal = "--minimal removed " + (given - reduced.states()) + " of " + states(given);
    if (reduced.states() == given) {
      terminal.note(removal);
      return system;
    }
    changed(removal, terminal);
    // The storage matrices and the way back belong to the states that are gone.
    return new Conversion(reduced, Conversion.Keeps.RESPONSE).withKind(system.kind());
  }

  private static void changed(String how, Terminal terminal) {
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
