package org.portham.formats;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.portham.api.InvalidInputException;
import org.portham.api.Matrix;
import org.portham.api.spi.Value;
import org.portham.formats.variables.Variables;

/** The variables at the top of a file or in one struct, and the notes made on reading them. */
record Scope(Variables variables, List<String> notes) {

  /** The first of these names that exists, in this spelling or else in any case. */
  Optional<String> find(String... names) {
    return Arrays.stream(names)
        .filter(variables::has)
        .findFirst()
        .or(
            () ->
                variables.names().stream()
                    .filter(name -> Arrays.stream(names).anyMatch(name::equalsIgnoreCase))
                    .findFirst());
  }

  /** The name of a part that the model cannot do without. */
  String require(String... names) {
    return find(names).orElseThrow(() -> missing("there is no variable " + names[0]));
  }

  InvalidInputException missing(String what) {
    return new InvalidInputException(
        what
            + "; the file has "
            + variables.listing()
            + ". If the matrices have other names, map them, as in --name A=other");
  }

  /**
   * A part that may be absent or empty. A name in lower case is often something else, so it counts
   * only among other such names or if its shape leaves no doubt.
   */
  Optional<Matrix> optional(String name, int rows, int columns, boolean amongLowerCase) {
    String lowerCase = name.toLowerCase(Locale.ROOT);
    String chosen = name;
    if (!variables.has(name) && variables.has(lowerCase)) {
      if (amongLowerCase || (rows * columns > 1 && variables.hasShape(lowerCase, rows, columns))) {
        chosen = lowerCase;
      } else {
        notes.add(
            lowerCase
                + " is ignored; if it is "
                + name
                + ", pass --name "
                + name
                + "="
                + lowerCase);
      }
    }
    return Optional.of(chosen)
        .filter(variables::has)
        .filter(found -> variables.matrix(found).rows() * variables.matrix(found).columns() > 0)
        .map(found -> variables.matrix(found, rows, columns));
  }

  /** As in MATLAB's ss, a plain 0 stands for the zero matrix. */
  static Matrix widened(Matrix matrix, int rows, int columns) {
    boolean plainZero = matrix.rows() == 1 && matrix.columns() == 1 && matrix.norm() == 0;
    return plainZero ? Matrix.zeros(rows, columns) : matrix;
  }

  /** D, or zero with a note. */
  Matrix feedthrough(int ports, boolean amongLowerCase) {
    Optional<Matrix> d = optional("D", ports, ports, amongLowerCase);
    if (d.isEmpty() && ports > 0) {
      notes.add("there is no D, so D = 0 is used");
    }
    return widened(d.orElse(Matrix.scalar(0)), ports, ports);
  }

  /** The matrix in front of ẋ, unless it is absent or the identity. */
  Optional<Matrix> descriptor(int states, boolean amongLowerCase) {
    Optional<Matrix> found = optional("E", states, states, amongLowerCase);
    if (found.isEmpty()) {
      return found;
    }
    Matrix e = found.get();
    if (e.rows() != states || e.columns() != states) {
      if (e.rows() * e.columns() > 1 && e.norm() != 0) {
        throw new InvalidInputException(
            String.format(
                Locale.ROOT,
                "E is %d x %d, but a descriptor model of %d states needs a square E of that order. "
                    + "A term s*E would be improper. If E means something else, pass --name E=",
                e.rows(),
                e.columns(),
                states));
      }
      notes.add("E does not have the shape of a descriptor matrix, and is ignored");
      return Optional.empty();
    }
    // Said now, because circuit matrices with such an E often come without C as well.
    for (int j = 0; j < states; j++) {
      if (e.column(j).norm() == 0) {
        throw new InvalidInputException(
            "E is singular (column "
                + (j + 1)
                + " is zero), so the model has algebraic constraints. "
                + "Eliminate them first (in MATLAB, ss(sys, 'explicit'))");
      }
    }
    return found.filter(matrix -> matrix.plusIdentity(-1).norm() != 0);
  }

  void refuseDiscreteTimeAndDelays() {
    for (String name : variables.names()) {
      String lowerCase = name.toLowerCase(Locale.ROOT);
      if (Set.of("ts", "dt", "tsam").contains(lowerCase) && mayBeSamplingTime(name)) {
        throw new InvalidInputException(
            name
                + " is not zero, which marks a discrete-time model. Portham needs continuous time: "
                + "convert the model (d2c in MATLAB), or pass --name "
                + name
                + "= if it means something else");
      }
      if (Set.of("inputdelay", "outputdelay", "iodelay", "internaldelay").contains(lowerCase)
          && variables.hasMatrix(name)
          && variables.matrix(name).norm() != 0) {
        throw new InvalidInputException(
            name + " is not zero; replace the delay by a rational model (pade in MATLAB)");
      }
    }
  }

  /** A list of many times is no period, however long it is. */
  private boolean mayBeSamplingTime(String name) {
    return variables.shape(name).isPresent()
        ? variables.hasShape(name, 1, 1) && variables.matrix(name).norm() != 0
        : variables.value(name) instanceof Value.Text
            || variables.value(name) instanceof Value.Unusable;
  }
}
