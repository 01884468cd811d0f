package org.portham.core.margin;

import org.portham.api.Bracket;
import org.portham.core.popov.Widths;

/**
 * Claim: a saved bracket is narrow, and nothing that shows without an eigenproblem lies below it.
 * The proof of its lower end is the realization that was saved with it.
 */
record SavedBracketCheck(MarginProblem problem) {
  /** The sensitivity is that of the bracket's limit. */
  boolean holds(Bracket saved, double sensitivity) {
    WidthCheck width = new WidthCheck(problem);
    return Widths.isNarrowBelow(
            problem.ceiling(),
            saved,
            problem.context,
            (bracket, tolerance) -> width.isNarrow(bracket, sensitivity, tolerance))
        // At margin zero the transfer function is allowed an error that could hide a violation.
        && (saved.lower() > 0
            || problem.provingStorage().isPresent()
            || new ViolationCheck(problem).findBySampling().isEmpty());
  }
}
