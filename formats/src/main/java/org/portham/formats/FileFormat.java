package org.portham.formats;

import java.nio.file.Path;
import java.util.Locale;
import org.portham.api.InvalidInputException;

/**
 * Portham's own formats that can be written. {@link FileTarget#withFormat} takes any provider's.
 */
public enum FileFormat {
  /** MAT level 5 without compression: the fastest to write, and every MAT reader opens it. */
  MAT5,
  /** MAT level 5 with compression, which MATLAB calls version 7. */
  MAT7,
  JSON,
  /** NumPy's archive. */
  NPZ,
  /** Matrix Market: a folder with one file for each variable, or one file for a matrix alone. */
  MTX;

  /**
   * The format that a file's ending asks for.
   *
   * @throws InvalidInputException if the ending is not known
   */
  public static FileFormat ofName(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return switch (name.substring(Math.max(0, name.lastIndexOf('.')))) {
      case ".mat" -> MAT5;
      case ".json" -> JSON;
      case ".npz" -> NPZ;
      case ".mtx" -> MTX;
      default ->
          throw new InvalidInputException(
              file + ": the name does not tell the format; end it in .mat, .json, .npz or .mtx");
    };
  }

  /**
   * Refuses now a target that writing in this format would refuse later.
   *
   * @throws InvalidInputException if it is in the way or its folder cannot be written
   */
  public void requireWritable(Path file) {
    Formats.load().requireWritable(target(file));
  }

  FileTarget target(Path file) {
    return FileTarget.of(file).withFormat(name().toLowerCase(Locale.ROOT));
  }
}
