package org.portham.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.portham.api.InvalidInputException;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.formats.variables.Variables;

/**
 * Finds a state-space model among a file's variables, and refuses what would change its meaning.
 */
record StateSpaceVariables(Variables variables) {
  private static final Set<String> NAMES = Set.of("a", "b", "c", "d", "e", "ts", "dt");

  static boolean concerns(String name) {
    return NAMES.contains(name.toLowerCase(Locale.ROOT));
  }

  static Variables put(Variables variables, Model model) {
    return variables
        .put("A", model.a())
        .put("B", model.b())
        .put("C", model.c())
        .put("D", model.d());
  }

  LoadedModel read() {
    refuseDiscreteTime();
    List<String> notes = new ArrayList<>();
    Matrix a = variables.matrix(name("A"));
    int n = a.rows();
    refuseDescriptor(n);
    if (!variables.has(name("B")) && !variables.has(name("C"))) {
      return new LoadedModel(
          Model.ofMatrix(a), List.of("there is neither B nor C, so A is taken as a matrix alone"));
    }
    boolean hasD = variables.has(name("D")) && variables.matrix(name("D")).rows() > 0;
    Matrix b =
        variables.matrix(
            name("B"), n, n == 0 && hasD ? variables.matrix(name("D")).rows() : Variables.ANY);
    int m = b.columns();
    Matrix c = variables.matrix(name("C"), m, n);
    Matrix d = hasD ? variables.matrix(name("D")) : Matrix.zeros(m, m);
    if (!hasD && m > 0) {
      notes.add("there is no D, so D = 0 is used");
    }
    // As in MATLAB's ss, a plain 0 stands for the zero matrix.
    return new LoadedModel(
        new Model(a, b, c, d.equals(Matrix.scalar(0)) ? Matrix.zeros(m, m) : d), notes);
  }

  /** Lower-case names count only in a file that has no A, where they cannot be stray scalars. */
  private String name(String upperCase) {
    boolean lowerCase = !variables.has("A") && variables.has("a") && !variables.has(upperCase);
    return lowerCase ? upperCase.toLowerCase(Locale.ROOT) : upperCase;
  }

  private void refuseDiscreteTime() {
    for (String name : variables.names()) {
      boolean period = name.equalsIgnoreCase("ts") || name.equalsIgnoreCase("dt");
      if (period && variables.hasShape(name, 1, 1) && variables.matrix(name).norm() != 0) {
        throw new InvalidInputException(
            name
                + " is not zero, which marks a discrete-time model. Portham needs continuous time: "
                + "convert the model (d2c in MATLAB), or remove "
                + name
                + " if it means something else");
      }
    }
  }

  private void refuseDescriptor(int n) {
    String e = name("E");
    if (variables.hasShape(e, n, n) && !variables.matrix(e).equals(Matrix.identity(n))) {
      throw new InvalidInputException(
          e
              + " is not the identity, so this is a descriptor model. "
              + "If E is not singular, save E\\A and E\\B as A and B, without E");
    }
  }
}
