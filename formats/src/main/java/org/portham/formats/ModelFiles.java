package org.portham.formats;

import java.nio.file.Path;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.formats.variables.Variables;

/** Reads and writes models. */
public final class ModelFiles {
  private ModelFiles() {}

  /** The model in a MAT or JSON file. Variables that are no part of it are ignored. */
  public static LoadedModel read(Path file) {
    return VariableFiles.read(
        file,
        StateSpaceVariables::concerns,
        variables -> new StateSpaceVariables(variables).read());
  }

  /** One more matrix from a model's file. */
  public static Matrix readMatrix(Path file, String name) {
    return VariableFiles.read(file, name::equals, variables -> variables.matrix(name));
  }

  /** Writes A, B, C and D, whole or not at all. */
  public static void write(Model model, Path file, FileFormat format) {
    VariableFiles.write(StateSpaceVariables.put(new Variables(), model), file, format);
  }
}
