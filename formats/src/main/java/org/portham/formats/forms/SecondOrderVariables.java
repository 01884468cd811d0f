package org.portham.formats.forms;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.portham.api.InvalidInputException;
import org.portham.api.LinearSystem;
import org.portham.api.Matrix;
import org.portham.api.SecondOrderModel;
import org.portham.api.spi.Value;
import org.portham.formats.variables.Variables;

/** M, K, B and a damping matrix, which books and programs call D, E or C. */
final class SecondOrderVariables {
  private static final List<String> DAMPING = List.of("D", "E", "C");

  private final Scope scope;
  private final Variables variables;
  private final int order;

  /** The variables that have found their part. */
  private final Set<String> used = new HashSet<>(Set.of("M", "K", "B", "X"));

  private SecondOrderVariables(Scope scope, int order) {
    this.scope = scope;
    this.variables = scope.variables();
    this.order = order;
  }

  /**
   * Only in capitals: beside m and k, b is the damping. A that fits B makes a first-order model.
   */
  static boolean isIn(Scope scope) {
    Variables variables = scope.variables();
    return Stream.of("M", "K", "B").allMatch(variables::has)
        && (!variables.has("A")
            || scope.options().maps("M")
            || !variables
                .shape("A")
                .map(Value.Shape::rows)
                .equals(variables.shape("B").map(Value.Shape::rows)));
  }

  static LinearSystem read(Scope scope) {
    Matrix mass = scope.leading("M", 2);
    StateSpaceVariables.refuseZeroColumn("M", mass, "static condensation");
    return new SecondOrderVariables(scope, mass.rows()).read(mass);
  }

  private LinearSystem read(Matrix mass) {
    Matrix input = variables.matrix("B", order, Variables.ANY);
    // Checks the shapes, on which all that follows relies.
    SecondOrderModel given = SecondOrderModel.collocated(mass, mass, variables.matrix("K"), input);
    Matrix damping = damping();
    Matrix output = output(given);
    Matrix d =
        variables.has("D") && !used.contains("D")
            ? scope.feedthrough(output.rows(), input.columns(), false)
            : Matrix.zeros(output.rows(), input.columns());
    scope
        .notes()
        .add("the states of the second-order model are its positions, then its velocities");
    PortChoice ports = scope.choosePorts(output.rows(), input.columns());
    Matrix chosen = ports.ofOutputs(output);
    return new SecondOrderModel(
        mass,
        damping,
        given.stiffness(),
        ports.ofInputs(input),
        chosen.block(0, 0, ports.size(), order),
        chosen.block(0, order, ports.size(), order),
        ports.ofBoth(d));
  }

  private Matrix damping() {
    List<String> named =
        scope.find("damping").map(List::of).orElseGet(() -> square(DAMPING.stream()));
    if (named.size() > 1) {
      throw new InvalidInputException(
          String.join(" and ", named)
              + " may each be the damping matrix; choose one, as in --name damping="
              + named.get(0));
    }
    if (named.isEmpty()) {
      List<String> others =
          square(
              variables.names().stream()
                  .filter(name -> !used.contains(name) && !name.matches("C[pv]")));
      if (!others.isEmpty()) {
        throw Scope.unused(others.get(0), "damping");
      }
      scope.notes().add("there is no damping matrix, so the model is undamped");
      return Matrix.zeros(order, order);
    }
    if (!named.get(0).equalsIgnoreCase("damping")) {
      scope.notes().add(named.get(0) + " is taken as the damping matrix");
    }
    used.add(named.get(0));
    return Scope.widened(variables.matrix(named.get(0)), order, order);
  }

  /** Those of the shape of M, unless the user has said that there is no damping. */
  private List<String> square(Stream<String> names) {
    return names
        .filter(
            name -> !scope.options().settles("damping") && variables.hasShape(name, order, order))
        .toList();
  }

  /** [Cp Cv]. */
  private Matrix output(SecondOrderModel collocated) {
    Optional<Matrix> position =
        scope.find("Cp").map(name -> variables.matrix(name, 1, order)).filter(c -> c.rows() > 0);
    Optional<Matrix> velocity =
        scope.find("Cv").map(name -> variables.matrix(name, 1, order)).filter(c -> c.rows() > 0);
    boolean hasC = variables.has("C") && !used.contains("C");
    if (scope.options().collocated() || (position.isEmpty() && velocity.isEmpty() && !hasC)) {
      refuseOutputsOfMatlab();
      scope.notes().add("the outputs are the velocities at the forces, y = B'v");
      return collocated.positionOutput().beside(collocated.velocityOutput());
    }
    if (hasC) {
      Matrix c = variables.matrix("C", 1, Variables.ANY);
      if (c.columns() != 2 * order || position.isPresent() || velocity.isPresent()) {
        throw new InvalidInputException(
            "C may measure positions or velocities; say which with --name Cp=C or --name Cv=C, or ignore it with --name C=");
      }
      return c;
    }
    int outputs = position.or(() -> velocity).orElseThrow().rows();
    Matrix none = Matrix.zeros(outputs, order);
    List<Matrix> parts = List.of(position.orElse(none), velocity.orElse(none));
    if (parts.stream().anyMatch(part -> part.rows() != outputs || part.columns() != order)) {
      throw new InvalidInputException(
          "Cp and Cv must each have a row for each output and " + order + " columns, to match M");
    }
    return parts.get(0).beside(parts.get(1));
  }

  /**
   * MATLAB's mechss calls them F and G, which are also the usual names of forces and gyroscopic
   * terms.
   */
  private void refuseOutputsOfMatlab() {
    for (Map.Entry<String, String> name : List.of(Map.entry("F", "Cp"), Map.entry("G", "Cv"))) {
      if (!scope.options().collocated()
          && variables.shape(name.getKey()).filter(shape -> shape.columns() == order).isPresent()) {
        throw new InvalidInputException(
            name.getKey()
                + " may be the model's "
                + name.getValue()
                + "; take it with --name "
                + name.getValue()
                + "="
                + name.getKey()
                + ", or pass --collocated");
      }
    }
  }
}
