package org.portham.formats.disk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.portham.api.InvalidInputException;
import org.portham.api.spi.FileContent;
import org.portham.api.spi.FileSource;
import org.portham.api.spi.Value;
import org.portham.formats.forms.Choices;
import org.portham.formats.json.JsonWriter;
import org.portham.formats.text.MatrixMarket;
import org.portham.formats.variables.Dense;
import org.portham.formats.variables.Variables;

/** A folder with one file for each variable, named like A.mtx, a.csv or model.A. */
public final class MatrixFolder {
  private static final Pattern BY_STEM =
      Pattern.compile("(?i)([^.].*?)(?:\\.(?:mtx|mm|csv|tsv|txt|dat|asc|npy|json|mat))?(?:\\.gz)?");
  private static final Pattern BY_ENDING = Pattern.compile("[^.].*\\.([A-E])(?:\\.mtx)?(?:\\.gz)?");
  private static final Pattern UNREADABLE_PART =
      Pattern.compile("(?i)(?:d|e|ts|dt)\\.(?:xlsx?|ods|npz|h5|hdf5|m)");

  /** Reads one of the files, in whichever format it is. */
  @FunctionalInterface
  public interface PartReader {
    FileContent read(FileSource source) throws IOException;
  }

  private MatrixFolder() {}

  public static Variables read(Path folder, PartReader formats) throws IOException {
    List<Path> files = filesOf(folder).stream().filter(Files::isRegularFile).toList();
    List<FileSource> parts =
        files.stream()
            .filter(file -> variableOf(file).flatMap(Choices::role).isPresent())
            .map(FileSource::of)
            .toList();
    Variables variables = new Variables();
    for (Path file : files) {
      // Passed over, such a file would silently turn the model into another one.
      if (UNREADABLE_PART.matcher(nameOf(file)).matches()) {
        throw new InvalidInputException(
            nameOf(file)
                + " is not in a format for one matrix; save it as .mtx, .csv, .txt or .npy");
      }
      variableOf(file)
          .ifPresent(
              name ->
                  variables.put(
                      name, deferred(file, FileSource.of(file).asMatrix(name, parts), formats)));
    }
    return variables;
  }

  /** Matrices and numbers as Matrix Market, and text as JSON. */
  public static void write(Variables variables, Path folder) throws IOException {
    for (String name : variables.names()) {
      if (variables.value(name) instanceof Value.Text text) {
        WholeFile.write(folder.resolve(name + ".json"), out -> JsonWriter.write(text.text(), out));
      } else {
        WholeFile.write(
            folder.resolve(name + ".mtx"), out -> MatrixMarket.write(variables.matrix(name), out));
      }
    }
  }

  /** Whether the folder holds only what {@link #write} writes, so that nothing else can be lost. */
  static boolean isReplaceable(Path folder) throws IOException {
    for (Path file : filesOf(folder)) {
      boolean ours =
          Files.isRegularFile(file)
              && (nameOf(file).endsWith(".json")
                  ? FileSource.of(file).openingText().matches("\"[\\w.-]*\"\n")
                  : nameOf(file).endsWith(".mtx")
                      && FileSource.of(file).openingText().contains(MatrixMarket.SIGNATURE));
      if (!ours) {
        return false;
      }
    }
    return true;
  }

  public static List<Path> filesOf(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }

  /** File systems and people disagree on case, so a name of one letter counts as a capital. */
  private static Optional<String> variableOf(Path file) {
    return Stream.of(BY_ENDING, BY_STEM)
        .map(pattern -> pattern.matcher(nameOf(file)))
        .filter(Matcher::matches)
        .map(matcher -> matcher.group(1))
        .map(name -> name.length() == 1 ? name.toUpperCase(Locale.ROOT) : name)
        .findFirst();
  }

  /** The file is opened when its shape is asked for, and read when it is used. */
  private static Value deferred(Path file, FileSource source, PartReader formats) {
    String name = nameOf(file);
    return new Value.Deferred(
        () -> {
          Value value = FileFaults.reading(name, () -> only(formats.read(source).variables()));
          Supplier<Value> decoder = () -> FileFaults.reading(name, value::resolved);
          return Dense.deferred(FileFaults.reading(name, value::shape), decoder);
        });
  }

  private static Value only(Map<String, Value> variables) {
    return variables.size() == 1
        ? variables.values().iterator().next()
        : new Value.Struct(() -> variables);
  }

  private static String nameOf(Path file) {
    return String.valueOf(file.getFileName());
  }
}
