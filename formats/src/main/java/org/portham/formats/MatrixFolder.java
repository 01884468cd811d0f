package org.portham.formats;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.portham.api.InvalidInputException;
import org.portham.formats.json.JsonWriter;
import org.portham.formats.text.DecimalMark;
import org.portham.formats.text.Decoding;
import org.portham.formats.text.MatrixMarket;
import org.portham.formats.text.TextFiles;
import org.portham.formats.variables.Value;
import org.portham.formats.variables.Variables;

/** A folder with one file for each variable, named like A.mtx, a.csv or model.A. */
final class MatrixFolder {
  private static final Pattern BY_STEM =
      Pattern.compile("(?i)([^.].*?)(?:\\.(?:mtx|mm|csv|tsv|txt|dat|asc|npy|json|mat))?(?:\\.gz)?");
  private static final Pattern BY_ENDING = Pattern.compile("[^.].*\\.([A-E])(?:\\.mtx)?(?:\\.gz)?");
  private static final Pattern TABLE = Pattern.compile("(?i)[^.].*\\.(?:csv|tsv|txt|dat|asc)");
  private static final Pattern UNREADABLE_PART =
      Pattern.compile("(?i)(?:d|e|ts|dt)\\.(?:xlsx?|ods|npz|h5|hdf5|m)");
  private static final int OPENING = 1 << 16;

  private MatrixFolder() {}

  static Variables read(Path folder) throws IOException {
    List<Path> files = filesOf(folder).stream().filter(Files::isRegularFile).toList();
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
              name -> variables.put(name, new Value.Deferred(() -> read(file, name, files))));
    }
    return variables;
  }

  /** Matrices and numbers as Matrix Market, and text as JSON. */
  static void write(Variables variables, Path folder) throws IOException {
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
                  ? opening(file).matches("\"[\\w.-]*\"\n")
                  : nameOf(file).endsWith(".mtx")
                      && opening(file).contains(MatrixMarket.SIGNATURE));
      if (!ours) {
        return false;
      }
    }
    return true;
  }

  static List<Path> filesOf(Path folder) throws IOException {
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

  private static Value read(Path file, String name, List<Path> files) {
    return VariableFiles.naming(
        nameOf(file),
        () -> {
          Value content = FileContent.read(file, name, () -> commonMark(files));
          if (content instanceof Value.Struct struct && struct.fields().get().names().size() == 1) {
            return struct.fields().get().all().values().iterator().next().resolved();
          }
          return content;
        });
  }

  /** The mark on which the tables of matrices agree, as far as they show one. */
  private static DecimalMark commonMark(List<Path> files) {
    List<DecimalMark> marks =
        files.stream()
            .filter(file -> TABLE.matcher(nameOf(file)).matches())
            .filter(file -> variableOf(file).flatMap(ReadOptions::role).isPresent())
            .map(file -> VariableFiles.naming(nameOf(file), () -> TextFiles.markOf(opening(file))))
            .filter(mark -> mark != DecimalMark.UNKNOWN)
            .distinct()
            .toList();
    return marks.size() == 1 ? marks.get(0) : DecimalMark.UNKNOWN;
  }

  /** The first whole lines. */
  private static String opening(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      String text = Decoding.text(in.readNBytes(OPENING));
      int end = text.lastIndexOf('\n');
      return in.read() < 0 || end < 0 ? text : text.substring(0, end);
    }
  }

  private static String nameOf(Path file) {
    return String.valueOf(file.getFileName());
  }
}
