package org.portham.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import org.portham.api.InvalidInputException;

/** Writes text, such as a report, with the same care as a result. */
public final class TextFiles {
  private TextFiles() {}

  /** Refuses now a target that writing would refuse later. */
  public static void requireWritable(Path file) {
    FileFormat.JSON.requireWritable(file);
  }

  /** In UTF-8, whole or not at all. */
  public static void write(String text, Path file) {
    try {
      WholeFile.write(file, out -> out.write(text.getBytes(UTF_8)));
    } catch (IOException fault) {
      throw new InvalidInputException(
          file + ": cannot be written: " + VariableFiles.reason(fault), fault);
    }
  }
}
