package org.portham.cli.options;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.portham.api.InvalidInputException;
import org.portham.api.Matrix;
import org.portham.cli.output.Saved;
import org.portham.formats.FileFormat;
import org.portham.formats.ResultFiles;
import picocli.CommandLine.Option;

/** The options that say where a result goes. */
public final class OutputFile {

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Where to write the result: a .mat, .json or .npz file, or a .mtx folder.")
  @Nullable Path path;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "mat5, mat7 (compressed), json, npz or mtx, whatever the file's ending.")
  @Nullable FileFormat format;

  public Optional<Path> path() {
    return Optional.ofNullable(path);
  }

  /** Writes by any means, if a file was named. */
  public Saved write(BiConsumer<Path, FileFormat> writer) {
    return write(writer, "");
  }

  /** Writes named matrices in the map's order, if a file was named. */
  public Saved write(Map<String, Matrix> matrices) {
    return write(
        (file, as) -> ResultFiles.write(matrices, file, as), String.join(", ", matrices.keySet()));
  }

  private Saved write(BiConsumer<Path, FileFormat> writer, String variables) {
    if (path == null) {
      return Saved.nowhere("name one with -o");
    }
    writer.accept(path, formatOf(path));
    return Saved.in(path, variables);
  }

  public FileFormat formatOf(Path file) {
    return format == null ? FileFormat.ofName(file) : format;
  }

  /** Refuses now what would otherwise fail, or do harm, after a long computation. */
  public void requireUsable(Path input) {
    if (path == null) {
      return;
    }
    requireApart(path, input);
    // Without a format, that the name is a folder's says more than that it has no ending.
    boolean plainFolder = format == null && Files.isDirectory(path) && !isMatrixMarket(path);
    (plainFolder ? FileFormat.MAT5 : formatOf(path)).requireWritable(path);
  }

  /** Either may be a folder that holds the other. */
  public static void requireApart(Path output, Path input) {
    try {
      if (Files.exists(output)
          && Files.exists(input)
          && (Files.isSameFile(output, input) || holds(output, input) || holds(input, output))) {
        throw new InvalidInputException(
            output + ": the output would replace the input; choose another name");
      }
    } catch (IOException fault) {
      throw new InvalidInputException(
          output + ": cannot be compared with the input: " + fault.getMessage(), fault);
    }
  }

  private static boolean holds(Path folder, Path file) throws IOException {
    if (!Files.isDirectory(folder)) {
      return false;
    }
    try (Stream<Path> members = Files.list(folder)) {
      for (Path member : members.filter(Files::exists).toList()) {
        if (Files.isSameFile(member, file)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean isMatrixMarket(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".mtx");
  }
}
