package org.portham.core.margin;

import org.portham.api.Bracket;

/**
 * Claim: a saved bracket is narrow, and nothing that shows without an eigenproblem lies below it.
 * The proof of its lower end is the realization that was saved with it.
 */
record SavedBracketCheck(MarginProblem problem) {
  /** The tolerance that a saved bracket is held to, since its own is not known. */
  private static final double WIDEST = 1e-2;

  /** The sensitivity is that of the bracket's limit. */
  boolean holds(Bracket saved, double sensitivity) {
    WidthCheck width = new WidthCheck(problem);
    if (saved.lower() > 0) {
      return saved.lower() <= problem.ceiling().upper()
          && width.isNarrow(saved, sensitivity, Math.max(problem.context.tolerance(), WIDEST));
    }
    // At margin zero the transfer function is allowed an error that could hide a violation.
    Bracket aboveZero = new Bracket(0, 0, Math.max(0, saved.upper()), saved.limit());
    return width.isNarrow(aboveZero, sensitivity, 0)
        && (problem.provingStorage().isPresent()
            || new ViolationCheck(problem).findBySampling().isEmpty());
  }
}
