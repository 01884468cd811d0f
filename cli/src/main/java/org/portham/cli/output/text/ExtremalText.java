package org.portham.cli.output.text;

import org.portham.api.ExtremalSolutions;

/** The extremal Riccati solutions in words. */
public final class ExtremalText {
  private ExtremalText() {}

  public static Lines of(ExtremalSolutions solutions) {
    return new Lines()
        .add("Least X", condition(solutions.leastCondition()))
        .add(
            "Greatest X",
            solutions.greatest().isPresent()
                ? condition(solutions.greatestCondition())
                : "unbounded to working precision; only its inverse is given")
        .add("Residual", Numbers.rough(solutions.residual()));
  }

  private static String condition(double condition) {
    return Double.isFinite(condition)
        ? "condition number " + Numbers.rough(condition)
        : "singular to working precision";
  }
}
