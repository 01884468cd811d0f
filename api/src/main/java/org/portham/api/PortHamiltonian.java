package org.portham.api;

import java.util.ArrayList;
import java.util.List;

/**
 * The form ẋ = (J − R)Qx + (G − P)u, y = (G + P)ᴴQx + (S + N)u.
 *
 * <p>Only shapes are enforced, so that a damaged file can be held and then judged. The form is
 * port-Hamiltonian if it has no {@link #symmetryFaults}, Q ≻ 0 and {@link #dissipation} ⪰ 0.
 */
public record PortHamiltonian(
    Matrix j, Matrix r, Matrix q, Matrix g, Matrix p, Matrix s, Matrix n) {

  /**
   * Checks the matrices.
   *
   * @throws InvalidInputException if the shapes disagree or an entry is not finite
   */
  public PortHamiltonian {
    Shapes.requireSquare("J", j);
    Shapes.requireFinite("J", j);
    int states = j.rows();
    int ports = g.columns();
    Shapes.requireShape("R", r, states, states, "to match J");
    Shapes.requireShape("Q", q, states, states, "to match J");
    Shapes.requireShape("G", g, states, ports, "to match J");
    Shapes.requireShape("P", p, states, ports, "to match G");
    Shapes.requireShape("S", s, ports, ports, "to match G");
    Shapes.requireShape("N", n, ports, ports, "to match G");
  }

  /** The model's own matrices split into Hermitian and skew parts, with Q = I. */
  public static PortHamiltonian split(Model model) {
    return new PortHamiltonian(
        model.a().skewPart(),
        model.a().hermitianPart().negate(),
        Matrix.identity(model.states()),
        model.c().adjoint().plus(model.b()).times(0.5),
        model.c().adjoint().minus(model.b()).times(0.5),
        model.d().hermitianPart(),
        model.d().skewPart());
  }

  /** The same system as {A, B, C, D}. */
  public Model toModel() {
    Matrix a = j.minus(r);
    Matrix c = g.plus(p).adjoint();
    return isNormalized()
        ? new Model(a, g.minus(p), c, s.plus(n))
        : new Model(a.times(q), g.minus(p), c.times(q), s.plus(n));
  }

  /** Whether Q = I. */
  public boolean isNormalized() {
    return q.plusIdentity(-1).norm() == 0;
  }

  /** [R P; Pᴴ S]. With Q = I its least eigenvalue is the passivity radius. */
  public Matrix dissipation() {
    return Matrix.blocks(r, p, p.adjoint(), s);
  }

  /**
   * A phrase for each of J, N that is not skew-Hermitian and each of R, Q, S that is not Hermitian.
   *
   * @param tolerance the departure allowed, relative to the norm of each matrix
   */
  public List<String> symmetryFaults(double tolerance) {
    List<Matrix> matrices = List.of(j, n, r, q, s);
    List<String> faults = new ArrayList<>();
    for (int k = 0; k < matrices.size(); k++) {
      Matrix matrix = matrices.get(k);
      boolean skew = k < 2;
      if ((skew ? matrix.hermitianPart() : matrix.skewPart()).norm() > tolerance * matrix.norm()) {
        faults.add(
            "JNRQS".charAt(k)
                + " is not "
                + (skew ? "skew-" : "")
                + (matrix.isReal() ? "symmetric" : "Hermitian"));
      }
    }
    return List.copyOf(faults);
  }
}
