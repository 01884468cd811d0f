package org.portham.formats;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Function;
import org.portham.api.InvalidInputException;
import org.portham.formats.json.JsonWriter;
import org.portham.formats.mat.Mat5Writer;
import org.portham.formats.numpy.Npz;
import org.portham.formats.text.DecimalMark;
import org.portham.formats.text.MatrixMarket;
import org.portham.formats.variables.Value;
import org.portham.formats.variables.Variables;

/** Reads and writes the variables of a file or folder, and puts its name on every failure. */
final class VariableFiles {

  @FunctionalInterface
  interface Reading<T> {
    T run() throws IOException;
  }

  @FunctionalInterface
  private interface Writing {
    void run() throws IOException;
  }

  private VariableFiles() {}

  static <T> T read(Path file, Function<Variables, T> interpretation) {
    return naming(file.toString(), () -> interpretation.apply(variablesOf(file)));
  }

  static <T> T naming(String file, Reading<T> reading) {
    try {
      return reading.run();
    } catch (IOException fault) {
      throw new InvalidInputException(file + ": cannot be read: " + reason(fault), fault);
    } catch (InvalidInputException fault) {
      throw new InvalidInputException(file + ": " + fault.getMessage(), fault);
    } catch (OutOfMemoryError full) {
      // The limits hold for each variable, not for their sum, nor for what jHDF unpacks.
      throw new InvalidInputException(file + ": its content does not fit into the Java heap", full);
    }
  }

  static void write(Variables variables, Path file, FileFormat format) {
    for (String name : variables.names()) {
      if (!name.matches("[A-Za-z]\\w{0,62}")) {
        throw new InvalidInputException(file + ": '" + name + "' cannot be a variable's name");
      }
    }
    writing(
        file,
        () -> {
          switch (format) {
            case MAT5, MAT7 ->
                WholeFile.write(
                    file, out -> Mat5Writer.write(variables, format == FileFormat.MAT7, out));
            case JSON -> WholeFile.write(file, out -> JsonWriter.write(variables, out));
            case NPZ -> WholeFile.write(file, out -> Npz.write(variables, out));
            case MTX -> writeMatrixMarket(variables, file);
          }
        });
  }

  static void requireReplaceableFolder(Path folder) {
    writing(folder, () -> WholeFolder.requireReplaceable(folder));
  }

  private static void writeMatrixMarket(Variables variables, Path file) throws IOException {
    if (variables.names().equals(Set.of("A")) && !Files.isDirectory(file)) {
      WholeFile.write(file, out -> MatrixMarket.write(variables.matrix("A"), out));
    } else {
      WholeFolder.write(file, folder -> MatrixFolder.write(variables, folder));
    }
  }

  private static void writing(Path file, Writing writing) {
    try {
      writing.run();
    } catch (IOException fault) {
      throw new InvalidInputException(file + ": cannot be written: " + reason(fault), fault);
    }
  }

  /** A file of one matrix has it as A. */
  private static Variables variablesOf(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      return MatrixFolder.read(file);
    }
    Value content = FileContent.read(file, "A", () -> DecimalMark.UNKNOWN);
    return content instanceof Value.Struct struct
        ? struct.fields().get()
        : new Variables().put("A", content);
  }

  static String reason(IOException fault) {
    if (fault instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (fault instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason =
        fault instanceof FileSystemException named ? named.getReason() : fault.getMessage();
    return reason == null ? fault.getClass().getSimpleName() : reason;
  }
}
