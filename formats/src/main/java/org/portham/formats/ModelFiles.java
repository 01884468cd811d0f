package org.portham.formats;

import java.nio.file.Path;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.formats.variables.Variables;

/** Reads and writes models. */
public final class ModelFiles {
  private ModelFiles() {}

  /** The system in a file or folder of any known format. Other variables are ignored. */
  public static LoadedModel read(Path file) {
    return read(file, ReadOptions.DEFAULT);
  }

  public static LoadedModel read(Path file, ReadOptions options) {
    return VariableFiles.read(file, variables -> new ModelSearch(variables, options).read());
  }

  /** One more matrix from a model's file: from beside the model if it is there. */
  public static Matrix readMatrix(Path file, String name, ReadOptions options) {
    return VariableFiles.read(
        file,
        variables -> {
          Variables beside = new ModelSearch(variables, options).scope().variables();
          return (beside.has(name) ? beside : variables).matrix(name);
        });
  }

  /** Writes A, B, C and D, or A if there are no ports, whole or not at all. */
  public static void write(Model model, Path file, FileFormat format) {
    Variables variables = new Variables();
    VariableFiles.write(
        model.ports() == 0
            ? variables.put("A", model.a())
            : StateSpaceVariables.put(variables, model),
        file,
        format);
  }
}
