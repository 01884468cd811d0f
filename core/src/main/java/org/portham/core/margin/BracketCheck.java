package org.portham.core.margin;

import java.util.Optional;
import org.portham.api.Bracket;
import org.portham.api.Limit;
import org.portham.api.Margin;
import org.portham.api.Matrix;
import org.portham.api.UnreliableResultException;
import org.portham.api.Verdict;

/**
 * Turns a claimed bracket into a verdict, whoever computed it: by the checks of its {@link
 * UpperEndCheck upper end}, {@link LowerEndCheck lower end} and {@link WidthCheck width}, and near
 * zero by the search for a {@link ViolationCheck violation}. Portham does this for every solver;
 * the class is not part of the published API.
 */
public final class BracketCheck {
  /** The tolerance that a saved bracket is held to, since its own is not known. */
  private static final double WIDEST_SAVED = 1e-2;

  private final MarginProblem problem;
  private final UpperEndCheck upperEnd;
  private final WidthCheck width;
  private final ViolationCheck violations;

  public BracketCheck(MarginProblem problem) {
    this.problem = problem;
    upperEnd = new UpperEndCheck(problem);
    width = new WidthCheck(problem);
    violations = new ViolationCheck(problem);
  }

  /**
   * The margin that the bracket proves.
   *
   * @param solver the id to blame or credit
   * @throws UnreliableResultException if anything does not hold
   */
  public Margin confirm(Bracket claimed, String solver) {
    UpperEndCheck.Witness witness = upperEnd.of(claimed);
    if (!witness.holds()) {
      throw wrong(claimed, solver, "its upper end does not follow from " + claimed.limit());
    }
    String lowerFault =
        claimed.storage().isPresent()
            ? "its storage matrix does not prove the lower end"
            : "the margin is below the lower end";
    double lower =
        new LowerEndCheck(problem)
            .of(claimed)
            .orElseThrow(() -> wrong(claimed, solver, lowerFault));
    if (!width.isNarrow(claimed, witness.sensitivity(), problem.context.tolerance())) {
      throw wrong(claimed, solver, "that is wider than the tolerance and rounding explain");
    }
    Bracket bracket =
        new Bracket(lower, claimed.estimate(), claimed.upper(), claimed.limit(), claimed.storage());
    if (Verdict.of(bracket) == Verdict.PASSIVE
        || Math.abs(bracket.estimate()) <= problem.rounding.roundings() * witness.sensitivity()) {
      bracket = decidedNearZero(bracket);
      witness = bracket.upper() < claimed.upper() ? upperEnd.of(bracket) : witness;
    }
    return new Margin(
        bracket,
        witness.value(),
        witness.sensitivity(),
        bracket.limit() instanceof Limit.Pole limit
            && problem.prepared.response().isHidden(limit.pole()),
        solver,
        problem.context.backend().id(),
        problem.context.work());
  }

  /** Whether the limit of a saved bracket proves its upper end. Costs no eigenproblem. */
  public boolean provesUpperEnd(Bracket saved) {
    return upperEnd.of(saved).holds();
  }

  /**
   * For a saved bracket, whose lower end a realization must prove: whether it is narrow, and
   * nothing that is cheap to see lies below it.
   */
  public boolean isPlausible(Bracket saved) {
    double sensitivity = upperEnd.of(saved).sensitivity();
    if (saved.lower() > 0) {
      return width.isNarrow(
          saved, sensitivity, Math.max(problem.context.tolerance(), WIDEST_SAVED));
    }
    // At margin zero the transfer function is allowed an error that could hide a violation.
    Bracket aboveZero = new Bracket(0, 0, Math.max(0, saved.upper()), saved.limit());
    return width.isNarrow(aboveZero, sensitivity, 0)
        && (problem.provingStorage().isPresent()
            || violations.unstablePole().or(violations::findBySampling).isEmpty());
  }

  /** Whether no pole lies in the right half plane by more than its own rounding. */
  public boolean isStable() {
    return violations.unstablePole().isEmpty();
  }

  /** Below zero if anything is violated beyond its own rounding, and else widened to hold zero. */
  private Bracket decidedNearZero(Bracket bracket) {
    Optional<Matrix> proof = problem.provingStorage();
    Optional<UpperBound> violation =
        proof.isPresent() ? Optional.empty() : violations.find(bracket.lower());
    if (violation.isPresent()) {
      UpperBound bound = violation.get();
      if (bracket.upper() <= bound.upper()) {
        return bracket;
      }
      if (bound.upper() < bracket.lower() || bound.upper() >= 0) {
        throw undecided(bracket);
      }
      return problem.bracket(bracket.lower(), bound);
    }
    Bracket widened =
        new Bracket(
            Math.min(bracket.lower(), 0),
            bracket.estimate(),
            Math.max(bracket.upper(), 0),
            bracket.limit(),
            bracket.storage().or(() -> proof));
    if (proof.isEmpty() && !width.isDecisive(widened)) {
      throw undecided(widened);
    }
    return widened;
  }

  private static UnreliableResultException wrong(Bracket claimed, String solver, String fault) {
    return new UnreliableResultException(
        "The solver '"
            + solver
            + "' returned ["
            + claimed.lower()
            + ", "
            + claimed.upper()
            + "], but "
            + fault);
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
