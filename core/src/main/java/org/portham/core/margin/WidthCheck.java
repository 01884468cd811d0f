package org.portham.core.margin;

import static org.portham.core.popov.Widths.SOLVER_ROUNDINGS;
import static org.portham.core.response.BracketRules.WIDEST_BOUNDARY;

import org.portham.api.Bracket;
import org.portham.core.popov.Widths;

/** Claim: a bracket is no wider than the tolerance and rounding explain. */
record WidthCheck(MarginProblem problem) {
  /** The sensitivity is that of the bracket's limit. */
  boolean isNarrow(Bracket bracket, double sensitivity, double tolerance) {
    return Widths.isWithin(
        bracket, tolerance, problem.rounding, roundingLevel(bracket, sensitivity));
  }

  /**
   * Whether a bracket that holds zero is narrow enough for the verdict "passive" to mean something.
   */
  boolean isDecisive(Bracket bracket) {
    double size = problem.prepared.working().model().systemMatrix().norm();
    return bracket.width() <= WIDEST_BOUNDARY * size + zero();
  }

  private double roundingLevel(Bracket bracket, double sensitivity) {
    double level = Math.max(sensitivity, problem.crossingTest.retreat());
    for (UpperBound bound : problem.ceiling.bounds()) {
      double clearance = problem.ceiling.clearance(bound);
      level = bound.xi() - clearance <= bracket.upper() ? Math.max(level, clearance) : level;
    }
    return Math.abs(bracket.estimate()) <= zero()
        ? Math.max(level, problem.ceiling.zeroLevel())
        : level;
  }

  private double zero() {
    return SOLVER_ROUNDINGS * problem.ceiling.zeroLevel();
  }
}
