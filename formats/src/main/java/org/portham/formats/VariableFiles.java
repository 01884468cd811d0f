package org.portham.formats;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.function.Predicate;
import org.portham.api.InvalidInputException;
import org.portham.formats.json.JsonReader;
import org.portham.formats.json.JsonWriter;
import org.portham.formats.mat.Mat5Reader;
import org.portham.formats.mat.Mat5Writer;
import org.portham.formats.variables.Limits;
import org.portham.formats.variables.Variables;

/** Picks the reader or writer for a file, and puts the file's name on every failure. */
final class VariableFiles {
  private VariableFiles() {}

  static <T> T read(Path file, Predicate<String> wanted, Function<Variables, T> interpretation) {
    try {
      return interpretation.apply(parse(bytesOf(file), wanted));
    } catch (IOException fault) {
      throw new InvalidInputException(file + ": cannot be read: " + reason(fault), fault);
    } catch (InvalidInputException fault) {
      throw new InvalidInputException(file + ": " + fault.getMessage(), fault);
    }
  }

  static void write(Variables variables, Path file, FileFormat format) {
    try {
      WholeFile.write(
          file,
          out -> {
            switch (format) {
              case MAT5, MAT7 -> Mat5Writer.write(variables, format == FileFormat.MAT7, out);
              case JSON -> JsonWriter.write(variables, out);
            }
          });
    } catch (IOException fault) {
      throw new InvalidInputException(file + ": cannot be written: " + reason(fault), fault);
    }
  }

  private static byte[] bytesOf(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new InvalidInputException("this is a folder; give a MAT or JSON file");
    }
    Limits.requireFileSize(Files.size(file));
    try (InputStream in = Files.newInputStream(file)) {
      // A pipe has no size to check beforehand.
      byte[] bytes =
          Files.isRegularFile(file) ? in.readAllBytes() : in.readNBytes(Limits.largestFile() + 1);
      Limits.requireFileSize(bytes.length);
      return bytes;
    }
  }

  private static Variables parse(byte[] bytes, Predicate<String> wanted) {
    if (bytes.length == 0) {
      throw new InvalidInputException("the file is empty");
    }
    if (Mat5Reader.recognizes(bytes)) {
      return Mat5Reader.read(bytes, wanted);
    }
    if (JsonReader.recognizes(bytes)) {
      return JsonReader.read(bytes, wanted);
    }
    throw new InvalidInputException(
        "this is neither a MAT file of version 5 to 7 nor a JSON object. "
            + "In MATLAB or Octave, use save('-v7', 'model.mat', 'A', 'B', 'C', 'D')");
  }

  private static String reason(IOException fault) {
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
