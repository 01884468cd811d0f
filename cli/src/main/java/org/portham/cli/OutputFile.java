package org.portham.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.portham.api.InvalidInputException;
import org.portham.api.Matrix;
import org.portham.api.Realization;
import org.portham.formats.FileFormat;
import org.portham.formats.ResultFiles;
import picocli.CommandLine.Option;

/** The options that say where a result goes. */
final class OutputFile {

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Where to write the result: a .mat or .json file.")
  @Nullable Path path;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "mat5, mat7 (compressed) or json, whatever the file's ending.")
  @Nullable FileFormat format;

  Optional<Path> path() {
    return Optional.ofNullable(path);
  }

  void write(Realization realization, Path file, ModelInput input) {
    ResultFiles.write(realization, file, formatOf(file));
  }

  /** Writes named matrices in the map's order. */
  void write(Map<String, Matrix> matrices, Path file) {
    ResultFiles.write(matrices, file, formatOf(file));
  }

  FileFormat formatOf(Path file) {
    return format == null ? FileFormat.ofName(file) : format;
  }

  /** Refuses now what would otherwise fail, or do harm, after a long computation. */
  void requireUsable(Path input) {
    if (path == null) {
      return;
    }
    if (Files.isDirectory(path)) {
      throw new InvalidInputException(path + ": this is a folder; name a file in it");
    }
    formatOf(path);
    Path folder = path.toAbsolutePath().getParent();
    if (folder == null || !Files.isDirectory(folder) || !Files.isWritable(folder)) {
      throw new InvalidInputException(
          path + ": cannot be written: its folder does not exist or is read-only");
    }
    try {
      if (Files.exists(path) && Files.exists(input) && Files.isSameFile(path, input)) {
        throw new InvalidInputException(
            path + ": the output would replace the input; choose another name");
      }
    } catch (IOException fault) {
      throw new InvalidInputException(
          path + ": cannot be compared with the input: " + fault.getMessage(), fault);
    }
  }
}
