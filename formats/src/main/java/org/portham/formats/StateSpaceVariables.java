package org.portham.formats;

import java.util.Optional;
import java.util.stream.Stream;
import org.portham.api.Description;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.formats.variables.Variables;

/** A, B, C, D and E as variables. */
final class StateSpaceVariables {
  private StateSpaceVariables() {}

  static Variables put(Variables variables, Model model) {
    return variables
        .put("A", model.a())
        .put("B", model.b())
        .put("C", model.c())
        .put("D", model.d());
  }

  static Description read(Scope scope) {
    Variables variables = scope.variables();
    Matrix a = variables.matrix(scope.require("A"));
    boolean lowerCase = Stream.of("A", "B", "C").anyMatch(name -> !variables.has(name));
    // Beside A, a lone b or c is something else.
    boolean alone =
        variables.has("A")
            ? !variables.has("B")
                && !variables.has("C")
                && !(variables.has("b") && variables.has("c"))
            : scope.find("B", "C").isEmpty();
    Optional<Matrix> e =
        a.rows() == a.columns()
            ? scope.descriptor(a.rows(), !variables.has("A"))
            : Optional.empty();
    if (alone) {
      scope.notes().add("there is neither B nor C, so A is taken as a matrix alone");
    }
    Model model = alone ? Model.ofMatrix(a) : withPorts(scope, a, lowerCase);
    return e.<Description>map(matrix -> new Description.Descriptor(matrix, model))
        .orElseGet(() -> new Description.StateSpace(model));
  }

  private static Model withPorts(Scope scope, Matrix a, boolean lowerCase) {
    Variables variables = scope.variables();
    int n = a.rows();
    // Without states, some formats cannot tell the ports from B.
    int ports =
        n == 0 ? scope.find("D").map(d -> variables.matrix(d).rows()).orElse(0) : Variables.ANY;
    Matrix b = variables.matrix(scope.require("B"), n, ports);
    Matrix c = variables.matrix(scope.require("C"), b.columns(), n);
    return new Model(a, b, c, scope.feedthrough(b.columns(), lowerCase));
  }
}
