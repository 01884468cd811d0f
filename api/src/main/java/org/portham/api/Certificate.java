package org.portham.api;

/**
 * What a realization claims about a model. It can be saved and later verified without a solver.
 *
 * @param realized the new {A, B, C, D}
 * @param form the same matrices in port-Hamiltonian form, with Q = I
 * @param transformation T, with new state = T · old state
 * @param storage X = TᴴT, which satisfies W(X) ⪰ 2·radius·diag(X, I)
 * @param radius the passivity radius of {@code form}
 * @param bracket the bracket on Ξ, whose upper end shows that no realization does better
 */
public record Certificate(
    Model realized,
    PortHamiltonian form,
    Matrix transformation,
    Matrix storage,
    double radius,
    Bracket bracket) {

  /**
   * Checks the matrices.
   *
   * @throws InvalidInputException if the shapes disagree or a value is not finite
   */
  public Certificate {
    int n = realized.states();
    Shapes.requireShape("G", form.g(), n, realized.ports(), "to match B");
    Shapes.requireShape("T", transformation, n, n, "to match A");
    Shapes.requireShape("X", storage, n, n, "to match A");
    Shapes.requireFinite("radius", Matrix.scalar(radius));
  }
}
