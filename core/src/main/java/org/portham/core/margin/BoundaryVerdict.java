package org.portham.core.margin;

import java.util.Optional;
import org.portham.api.Bracket;
import org.portham.api.Matrix;
import org.portham.api.UnreliableResultException;

/** Decides between "passive" and "not passive" where Ξ is within rounding of zero. */
record BoundaryVerdict(MarginProblem problem) {
  /**
   * The bracket, moved below zero if the {@link ViolationCheck} finds anything, and else widened to
   * hold zero.
   *
   * @throws UnreliableResultException if rounding allows neither
   */
  Bracket on(Bracket bracket) {
    Optional<Matrix> proof = problem.provingStorage();
    Optional<UpperBound> violation =
        proof.isPresent() ? Optional.empty() : new ViolationCheck(problem).find(bracket.lower());
    if (violation.isPresent()) {
      return below(bracket, violation.get());
    }
    Bracket widened =
        new Bracket(
            Math.min(bracket.lower(), 0),
            bracket.estimate(),
            Math.max(bracket.upper(), 0),
            bracket.limit(),
            bracket.storage().or(() -> proof));
    if (proof.isEmpty() && !new WidthCheck(problem).isDecisive(widened)) {
      throw undecided(widened);
    }
    return widened;
  }

  private Bracket below(Bracket bracket, UpperBound violation) {
    if (violation.upper() >= 0 || violation.upper() < bracket.lower()) {
      throw undecided(bracket);
    }
    return bracket.upper() <= violation.upper()
        ? bracket
        : problem.bracket(bracket.lower(), violation);
  }

  private static UnreliableResultException undecided(Bracket bracket) {
    return new UnreliableResultException(
        "The model is too ill-conditioned for a verdict: rounding leaves its margin anywhere in ["
            + (float) bracket.lower()
            + ", "
            + (float) bracket.upper()
            + "]");
  }
}
