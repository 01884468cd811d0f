package org.portham.formats.forms;

import java.util.Optional;
import org.portham.api.Description;
import org.portham.api.InvalidInputException;
import org.portham.api.Matrix;
import org.portham.api.PortHamiltonian;
import org.portham.formats.variables.Variables;

/** J, R, Q, G, P, S and N as variables. Only J and G are required. */
public final class PortHamiltonianVariables {

  /** Records in a file whether D = S + N, by 1, or D = S − N, by −1. */
  private static final String SIGN = "signOfN";

  /** D may differ from S + N by the rounding of whatever computed them. */
  private static final double AGREEMENT = 1e-10;

  private final Scope scope;
  private final boolean lowerCase;

  private PortHamiltonianVariables(Scope scope) {
    this.scope = scope;
    lowerCase = !scope.variables().has("J");
  }

  public static Variables put(Variables variables, PortHamiltonian form, int sign) {
    return variables
        .put("J", form.j())
        .put("R", form.r())
        .put("Q", form.q())
        .put("G", form.g())
        .put("P", form.p())
        .put("S", form.s())
        .put("N", sign > 0 ? form.n() : form.n().negate())
        .put(SIGN, sign);
  }

  /** What to multiply the file's N by. The file's own record goes before the default. */
  public static double signOfN(Variables variables, int asked) {
    double sign = variables.has(SIGN) ? variables.number(SIGN) : asked;
    if (Math.abs(sign) != 1) {
      throw new InvalidInputException(SIGN + " must be 1 or -1");
    }
    return sign;
  }

  static Description read(Scope scope) {
    return new PortHamiltonianVariables(scope)
        .read(signOfN(scope.variables(), scope.options().signOfN()));
  }

  private Description read(double sign) {
    Variables variables = scope.variables();
    if (variables.has("C") && scope.find("G").isEmpty()) {
      throw scope.missing("there are B and C but no A, and J but no G", "A");
    }
    Matrix j = scope.leading(scope.require("J"), 1);
    int n = j.rows();
    Matrix g =
        variables.matrix(scope.find("G").orElseGet(() -> scope.require("B")), n, Variables.ANY);
    int m = g.columns();
    Optional<Matrix> d = part("D", m, m);
    Optional<Matrix> s =
        part("S", m, m).or(() -> d.filter(x -> x.rows() == x.columns()).map(Matrix::hermitianPart));
    Optional<Matrix> given = part("N", m, m);
    Optional<Matrix> skew =
        given
            .map(x -> x.times(sign))
            .or(() -> d.filter(x -> x.rows() == x.columns()).map(Matrix::skewPart));
    if (given.filter(x -> x.norm() > 0).isPresent() && !variables.has(SIGN)) {
      scope
          .notes()
          .add(
              sign > 0
                  ? "D = S + N is used; for pyMOR's D = S - N, pass --s-minus-n"
                  : "D = S - N is used");
    }
    PortHamiltonian form =
        new PortHamiltonian(
            j,
            orZero("R", part("R", n, n), n, n),
            part("Q", n, n).orElseGet(() -> assumed("Q = I", Matrix.identity(n))),
            g,
            orZero("P", coupling(n, m), n, m),
            orZero("S", s, m, m),
            orZero("N", skew, m, m));
    d.ifPresent(matrix -> requireAgreement(matrix, form.s().plus(form.n()), sign));
    return new Description.Structured(
        withChosenPorts(form), StateSpaceVariables.descriptor(scope, n, lowerCase));
  }

  private PortHamiltonian withChosenPorts(PortHamiltonian form) {
    PortChoice ports = scope.choosePorts(form.g().columns(), form.g().columns());
    if (!ports.inputs().equals(ports.outputs())) {
      throw new InvalidInputException(
          "a port-Hamiltonian form pairs each input with its output; give --inputs and --outputs "
              + "the same list, or first convert the model");
    }
    return new PortHamiltonian(
        form.j(),
        form.r(),
        form.q(),
        ports.ofInputs(form.g()),
        ports.ofInputs(form.p()),
        ports.ofBoth(form.s()),
        ports.ofBoth(form.n()));
  }

  /** P, which the paper calls K. */
  private Optional<Matrix> coupling(int n, int m) {
    Optional<Matrix> p = part("P", n, m);
    if (p.isEmpty()) {
      return part("K", n, m);
    }
    if (scope.variables().hasShape("K", n, m) && !scope.variables().matrix("K").equals(p.get())) {
      throw new InvalidInputException(
          "P and K name the same matrix, but they differ; ignore one with --name K= or --name P=");
    }
    return p;
  }

  private Optional<Matrix> part(String name, int rows, int columns) {
    return scope.optional(name, rows, columns, lowerCase).map(x -> Scope.widened(x, rows, columns));
  }

  private Matrix orZero(String name, Optional<Matrix> part, int rows, int columns) {
    return part.orElseGet(() -> assumed(name + " = 0", Matrix.zeros(rows, columns)));
  }

  private Matrix assumed(String equation, Matrix value) {
    scope.notes().add("there is no " + equation.charAt(0) + ", so " + equation + " is used");
    return value;
  }

  private static void requireAgreement(Matrix d, Matrix built, double sign) {
    if (d.rows() != built.rows()
        || d.columns() != built.columns()
        || !(d.minus(built).norm() <= AGREEMENT * built.norm())) {
      throw new InvalidInputException(
          "D is not S "
              + (sign > 0 ? "+" : "-")
              + " N; see --s-minus-n, or ignore D with --name D=");
    }
  }
}
