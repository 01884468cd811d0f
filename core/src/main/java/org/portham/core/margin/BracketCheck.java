package org.portham.core.margin;

import java.util.List;
import org.portham.api.Band;
import org.portham.api.Bracket;
import org.portham.api.Limit;
import org.portham.api.Margin;

/**
 * The way from Portham's operations to the checks of this package. Portham runs them for every
 * solver, so a plugin has no need of this class, and it is not part of the published API.
 */
public final class BracketCheck {
  /**
   * The witness of an upper end, evaluated anew.
   *
   * @param value at most zero, up to rounding, if the witness holds
   * @param sensitivity the change of Ξ that one rounding of the model's entries causes there
   */
  public record Witness(boolean holds, double value, double sensitivity) {}

  private final MarginProblem problem;

  public BracketCheck(MarginProblem problem) {
    this.problem = problem;
  }

  /** See {@code SolverAnswerCheck}. */
  public Margin confirm(Bracket claimed, String solver) {
    return new SolverAnswerCheck(problem, claimed, solver).confirm();
  }

  /** See {@code UpperEndCheck}. */
  public Witness upperWitness(Bracket bracket) {
    return new UpperEndCheck(problem).of(bracket);
  }

  /** See {@code SavedBracketCheck}. */
  public boolean isPlausible(Bracket saved, Witness witness) {
    return new SavedBracketCheck(problem).holds(saved, witness.sensitivity());
  }

  /** Whether no pole lies in the right half plane by more than its own rounding. */
  public boolean isStable() {
    return new ViolationCheck(problem).unstablePole().isEmpty();
  }

  /** Whether a pole, D or a sampled frequency shows a violation beyond its own rounding. */
  public boolean showsViolation() {
    return new ViolationCheck(problem).findBySampling().isPresent();
  }

  /** The bands of a model that is not passive, among them the one around its limit. */
  public List<Band> bands(Limit limit) {
    return problem.violationBands(
        limit instanceof Limit.Frequency frequency ? List.of(frequency.omega()) : List.of());
  }
}
