package org.portham.formats;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.portham.api.Certificate;
import org.portham.api.Conversion;
import org.portham.api.Description;
import org.portham.api.InvalidInputException;
import org.portham.api.LinearSystem;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.Realization;
import org.portham.api.Samples;
import org.portham.api.StorageForm;
import org.portham.api.SystemKind;
import org.portham.api.spi.FileContent;
import org.portham.api.spi.FileSource;
import org.portham.api.spi.FormatProvider;
import org.portham.formats.disk.FileFaults;
import org.portham.formats.disk.MatrixFolder;
import org.portham.formats.disk.WholeFolder;
import org.portham.formats.forms.FitLayout;
import org.portham.formats.forms.FoundModel;
import org.portham.formats.forms.SampleVariables;
import org.portham.formats.text.MatrixMarketFormat;
import org.portham.formats.touchstone.TouchstoneFormat;
import org.portham.formats.touchstone.TouchstoneName;
import org.portham.formats.variables.Variables;

/**
 * Reads and writes models and results with a set of format providers: {@code
 * Formats.load().read(FileSource.of(path), ReadOptions.DEFAULT).system()}.
 *
 * <p>Immutable and thread-safe. Bad input is an {@link InvalidInputException} that names the file.
 * A provider's own fault is an {@link org.portham.api.UnreliableResultException} that names the
 * provider, or only a note if another provider reads the file.
 */
public final class Formats {
  private final FormatChoice choice;

  private Formats(FormatChoice choice) {
    this.choice = choice;
  }

  /** With the built-in formats and those that {@link java.util.ServiceLoader} finds. */
  public static Formats load() {
    return of(FormatDiscovery.providers());
  }

  /** With these providers and no others. */
  public static Formats of(List<? extends FormatProvider> providers) {
    return new Formats(new FormatChoice(providers));
  }

  /** The system in a file, folder or stream. */
  public LoadedModel read(FileSource source, ReadOptions options) {
    return interpret(options.appliedTo(source), content -> LoadedModel.of(content, options));
  }

  /**
   * Every part of a library, such as the subcircuits of a netlist, by its name and in the order of
   * the file; none for a format without parts. The file is read once. A part is built when it is
   * asked for, by any thread, and a bad one does not affect the rest.
   */
  public Map<String, Supplier<LoadedModel>> readParts(FileSource source, ReadOptions options) {
    String file = source.name();
    Map<String, Supplier<LoadedModel>> parts = new LinkedHashMap<>();
    FileFaults.reading(file, () -> choice.parts(options.appliedTo(source)))
        .forEach(
            (name, part) ->
                parts.put(
                    name,
                    () -> FileFaults.reading(file, () -> LoadedModel.of(part.get(), options))));
    return Collections.unmodifiableMap(parts);
  }

  /** One more matrix from a model's file: from beside the model if it is there. */
  public Matrix readMatrix(FileSource source, String name, ReadOptions options) {
    return interpret(
        source,
        content -> {
          Variables top = Variables.of(content.variables());
          Variables beside = FoundModel.variablesBeside(top, options.choices());
          return (beside.has(name) ? beside : top).matrix(name);
        });
  }

  /** What a saved realization claims. Nothing but its shapes has been checked. */
  public Certificate readResult(FileSource source) {
    return interpret(source, content -> SavedResult.certificate(Variables.of(content.variables())));
  }

  /**
   * Writes every variable of a result in another format.
   *
   * @return false, with nothing written, if the source is no result or the format has no variables
   */
  public boolean copyResult(FileSource source, FileTarget target) {
    if (writesSystemsOnly(target) || holdsSamples(source)) {
      return false;
    }
    Optional<Variables> copy =
        interpret(source, content -> SavedResult.copyOf(Variables.of(content.variables())));
    copy.ifPresent(variables -> write(variables, Optional.empty(), target));
    return copy.isPresent();
  }

  /** Writes A, B, C and D, or A if there are no ports. */
  public void write(Model model, FileTarget target) {
    write(new Conversion(model, Conversion.Keeps.STATES), model.ports(), model.ports(), target);
  }

  /**
   * Writes a dense model with its kind. Only so many outputs and inputs are written, which undoes
   * the padding of a {@link NonSquareModel}.
   */
  public void write(Conversion dense, int outputs, int inputs, FileTarget target) {
    boolean whole = outputs == dense.model().ports() && inputs == outputs;
    write(
        ResultVariables.of(dense, outputs, inputs),
        Optional.ofNullable(whole ? dense : null),
        target);
  }

  /** Writes Touchstone, or the variables f in Hz, S, Y or Z, and z0. */
  public void write(Samples samples, FileTarget target) {
    TouchstoneName.of(target.fileName())
        .ifPresent(name -> name.requirePorts(samples.ports(), target.name()));
    write(SampleVariables.of(samples), Optional.of(samples), target);
  }

  /** Writes poles, residues and D with their kind, or a netlist of them. */
  public void write(Description.PolesAndResidues fit, SystemKind kind, FileTarget target) {
    boolean stacks = Set.of("mat5", "mat7", "json", "npz").contains(choice.writerOf(target).id());
    Variables variables = stacks ? FitLayout.stacked(fit) : FitLayout.flat(fit);
    // A fit that does not say so might be one of S, and is read with a warning.
    if (!kind.isScattering()) {
      variables = variables.put("scattering", Matrix.scalar(0));
    }
    write(ResultVariables.withKind(variables, kind), Optional.of(fit.withKind(kind)), target);
  }

  /** Writes a realization with its evidence. The file also serves as a model file. */
  public void write(Realization realization, Feedthrough meaning, FileTarget target) {
    LinearSystem realized = realization.certificate().system();
    write(ResultVariables.of(realization, meaning), Optional.of(realized), target);
  }

  /** Writes the form that a caller's X gives. It claims no optimality, so it has no bracket. */
  public void write(StorageForm result, Feedthrough meaning, FileTarget target) {
    write(
        ResultVariables.of(result, meaning),
        Optional.of(result.realized().withKind(result.convention().kind())),
        target);
  }

  /** Writes named matrices in the map's order, and the format version. */
  public void write(Map<String, Matrix> matrices, FileTarget target) {
    write(ResultVariables.of(matrices, SystemKind.IMPEDANCE), Optional.empty(), target);
  }

  /**
   * The same for matrices that describe a system, with its kind. A format such as a netlist writes
   * the system instead.
   */
  public void write(Map<String, Matrix> matrices, LinearSystem system, FileTarget target) {
    write(ResultVariables.of(matrices, system.kind()), Optional.of(system), target);
  }

  /** Whether the target's format holds a system in a form of its own, as a netlist does. */
  public boolean writesSystemsOnly(FileTarget target) {
    return choice.writerOf(target).writesSystemsOnly();
  }

  /** Whether the target's format is Touchstone, which holds a model only as its samples. */
  public boolean writesSamplesOnly(FileTarget target) {
    return Set.of("touchstone", "touchstone2").contains(choice.writerOf(target).id());
  }

  /** The parameters that the letter of an ending such as .s2p or .z4p stands for. */
  public Optional<SystemKind.Ports> parametersOf(FileTarget target) {
    return TouchstoneName.of(target.fileName()).flatMap(TouchstoneName::parameters);
  }

  /**
   * Refuses now a target that writing would refuse later.
   *
   * @throws InvalidInputException if its format is unknown, or it is in the way or read-only
   */
  public void requireWritable(FileTarget target) {
    Optional<Path> folder = target.file().filter(Files::isDirectory);
    String format = target.format().orElse(target.fileName()).toLowerCase(Locale.ROOT);
    if (folder.isPresent() && ("." + format).endsWith("." + MatrixMarketFormat.ID)) {
      FileFaults.writing(target.name(), () -> WholeFolder.requireReplaceable(folder.get()));
      target.requireAccess();
    } else {
      target.requireWritable();
    }
    choice.writerOf(target);
  }

  /** A Touchstone file is no result, and may be too large to read for nothing. */
  private static boolean holdsSamples(FileSource source) {
    return source.path().filter(Files::isDirectory).isEmpty()
        && FileFaults.reading(source.name(), () -> new TouchstoneFormat().recognizes(source));
  }

  private <T> T interpret(FileSource source, Function<FileContent, T> interpretation) {
    return FileFaults.reading(source.name(), () -> interpretation.apply(choice.read(source)));
  }

  private void write(Variables variables, Optional<LinearSystem> system, FileTarget target) {
    for (String name : variables.names()) {
      if (!Variables.isName(name)) {
        throw new InvalidInputException(
            target.name() + ": '" + name + "' cannot be a variable's name");
      }
    }
    GuardedFormat format = choice.writerOf(target);
    Optional<Path> folder =
        target
            .file()
            .filter(path -> format.id().equals(MatrixMarketFormat.ID))
            .filter(path -> Files.isDirectory(path) || !variables.names().equals(Set.of("A")));
    if (folder.isPresent()) {
      FileFaults.writing(
          target.name(),
          () -> WholeFolder.write(folder.get(), draft -> MatrixFolder.write(variables, draft)));
    } else {
      FileContent content = new FileContent(variables.all(), system, List.of());
      String stem = target.fileName().replaceFirst("\\.[^.]*$", "");
      target.write(out -> format.write(content, stem, out));
    }
  }
}
