package org.portham.api;

import java.util.OptionalDouble;

/**
 * A model with the wanted margin, in the coordinates of the original, and its checked proof.
 *
 * @param perturbation the repaired matrices less the original ones
 * @param storage an X ≻ 0 with W(X) ⪰ margin·diag(X, I) for the repaired model
 * @param distance the Frobenius norm of [ΔA ΔB; ΔC ΔD]
 * @param spectralDistance its spectral norm
 * @param h2Error the H2 norm of the change in the transfer function, if that is finite
 * @param method the id of the regularizer
 * @param converged false if its search did not reach an optimum, as when the budget ran out; the
 *     model is repaired all the same
 * @param system the repaired model carried back to the form in which the original was given
 */
public record Repair(
    Model model,
    Model perturbation,
    Matrix storage,
    double distance,
    double spectralDistance,
    OptionalDouble h2Error,
    String method,
    boolean converged,
    Work work,
    LinearSystem system) {
  /** A repair of a plain model. */
  public Repair(
      Model model,
      Model perturbation,
      Matrix storage,
      double distance,
      double spectralDistance,
      OptionalDouble h2Error,
      String method,
      boolean converged,
      Work work) {
    this(
        model,
        perturbation,
        storage,
        distance,
        spectralDistance,
        h2Error,
        method,
        converged,
        work,
        model);
  }

  /** False if the model already had the margin. */
  public boolean changed() {
    return distance > 0;
  }
}
