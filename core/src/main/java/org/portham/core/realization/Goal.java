package org.portham.core.realization;

import static org.portham.core.algebra.Rounding.EPSILON;

import org.portham.api.Bracket;
import org.portham.api.Model;

/**
 * How close a realization must come to the bracket on Ξ to be called optimal.
 *
 * <p>At Ξ itself the Riccati equation is singular, so the aim lies a little lower.
 *
 * @param rounding the part of the bracket's width that rounding explains
 */
record Goal(Bracket bracket, double rounding) {
  /**
   * Eigenvalues then stay about 3e-4 from the axis, which a double resolves with digits to spare.
   */
  private static final double GAP = 1e-7;

  /** With the default tolerance, the radius is then within a millionth of Ξ/2. */
  private static final double SLACK = 9e-7;

  /** The roundings of the model's norm that a Riccati solution in doubles may lose. */
  private static final double ROUNDINGS = 64;

  /** How many times that a search in doubles may end below the bracket. */
  private static final double RESERVE = 8;

  static Goal of(Bracket bracket, Model model) {
    // The width may also come from a loose tolerance, which excuses nothing.
    return new Goal(
        bracket, Math.min(bracket.width(), ROUNDINGS * EPSILON * model.systemMatrix().norm()));
  }

  /** The distance below the bracket that a search in extended precision aims at. */
  double leastGap() {
    return GAP * size();
  }

  /** The distance below the bracket that a search in doubles aims at. */
  double gap() {
    return leastGap() + rounding;
  }

  /** The distance below the bracket at which a search in doubles can do no more. */
  double slack() {
    return SLACK * size() + RESERVE * rounding;
  }

  /** Whether the level is as good as the bracket can promise. */
  boolean reachesLowerEnd(double level) {
    return level >= bracket.lower() - SLACK * size();
  }

  /** Whether the level is proved to be within a millionth of Ξ, or within the tolerance. */
  boolean isOptimal(double level, double tolerance) {
    return bracket.lower() <= 0 || level >= bracket.upper() - (SLACK + tolerance) * size();
  }

  private double size() {
    return Math.abs(bracket.upper());
  }
}
