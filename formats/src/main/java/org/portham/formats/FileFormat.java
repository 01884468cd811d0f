package org.portham.formats;

import java.nio.file.Path;
import java.util.Locale;
import org.portham.api.InvalidInputException;

/** The formats that can be written. Reading goes by content and needs none of these. */
public enum FileFormat {
  /** MAT level 5 without compression: the fastest to write, and every MAT reader opens it. */
  MAT5,
  /** MAT level 5 with compression, which MATLAB calls version 7. */
  MAT7,
  JSON;

  /**
   * The format that a file's ending asks for.
   *
   * @throws InvalidInputException if the ending is not known
   */
  public static FileFormat ofName(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    if (name.endsWith(".mat")) {
      return MAT5;
    }
    if (name.endsWith(".json")) {
      return JSON;
    }
    throw new InvalidInputException(
        file + ": the name does not tell the format; end it in .mat or .json");
  }
}
