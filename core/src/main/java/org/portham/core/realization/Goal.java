package org.portham.core.realization;

import static org.portham.core.algebra.Rounding.EPSILON;

import org.portham.api.Bracket;
import org.portham.api.Model;

/**
 * How close a realization must come to the bracket on Ξ to be called optimal.
 *
 * <p>At Ξ itself the Riccati equation is singular, so the aim lies a little lower.
 *
 * @param gap the distance below the bracket that is aimed at
 * @param slack the distance below it that is accepted
 */
record Goal(double gap, double slack) {

  /**
   * Eigenvalues then stay about 3e-4 from the axis, which a double resolves with digits to spare.
   */
  private static final double GAP = 1e-7;

  /** With the default tolerance, the radius is then within a millionth of Ξ/2. */
  private static final double SLACK = 9e-7;

  static Goal of(Bracket bracket, Model model) {
    double size = Math.abs(bracket.upper());
    // A bracket is blurred by rounding or by a loose tolerance, and only the first excuses
    // anything.
    double rounding = Math.min(bracket.width(), 64 * EPSILON * model.systemMatrix().norm());
    return new Goal(GAP * size + rounding, SLACK * size + 8 * rounding);
  }
}
