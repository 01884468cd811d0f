package org.portham.core.realization;

import org.portham.api.Matrix;
import org.portham.api.PortHamiltonian;
import org.portham.core.algebra.Algebra;

/**
 * Measures the level that a port-Hamiltonian form reaches, 2·λmin[R P; Pᴴ S].
 *
 * <p>It does so by Cholesky factorization, which is accurate relative to each diagonal entry. An
 * eigenvalue solver would lose the least eigenvalue when R is 1e9 times S.
 */
final class Dissipation {
  private final Matrix doubled;
  private final Algebra algebra;

  Dissipation(PortHamiltonian form, Algebra algebra) {
    this.doubled = form.dissipation().hermitianPart().times(2);
    this.algebra = algebra;
  }

  boolean exceeds(double level) {
    return algebra.cholesky(doubled.plusIdentity(-level)).isPresent();
  }

  /**
   * A level that is exceeded, and is short of the highest such level by at most the resolution or a
   * hundredth of its distance from {@code top}.
   *
   * @param top a level that the form is known not to exceed by more than the resolution
   */
  double level(double top, double resolution) {
    double tooNear = resolution;
    double enough = resolution;
    while (!exceeds(top - enough)) {
      tooNear = enough;
      enough *= 256;
    }
    while (enough - tooNear > Math.max(resolution, 0.01 * tooNear)) {
      double middle = Math.sqrt(tooNear) * Math.sqrt(enough);
      if (exceeds(top - middle)) {
        enough = middle;
      } else {
        tooNear = middle;
      }
    }
    return top - enough;
  }
}
