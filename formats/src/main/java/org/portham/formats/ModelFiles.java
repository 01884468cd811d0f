package org.portham.formats;

import java.nio.file.Path;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.spi.FileSource;

/** Reads and writes models with the formats of {@link Formats#load}. */
public final class ModelFiles {
  private ModelFiles() {}

  /** The system in a file or folder of any known format. Unrelated variables are ignored. */
  public static LoadedModel read(Path file) {
    return read(file, ReadOptions.DEFAULT);
  }

  public static LoadedModel read(Path file, ReadOptions options) {
    return Formats.load().read(FileSource.of(file), options);
  }

  /** One more matrix from a model's file: from beside the model if it is there. */
  public static Matrix readMatrix(Path file, String name, ReadOptions options) {
    return Formats.load().readMatrix(FileSource.of(file), name, options);
  }

  /** Writes A, B, C and D, or A if there are no ports, whole or not at all. */
  public static void write(Model model, Path file, FileFormat format) {
    Formats.load().write(model, format.target(file));
  }
}
