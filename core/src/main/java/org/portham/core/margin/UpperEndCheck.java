package org.portham.core.margin;

import static org.portham.core.algebra.Rounding.EPSILON;
import static org.portham.core.popov.Witnesses.NONE;
import static org.portham.core.popov.Witnesses.RESERVE;

import java.util.Optional;
import org.portham.api.Bracket;
import org.portham.api.Complex;
import org.portham.api.Limit;
import org.portham.core.margin.BracketCheck.Witness;
import org.portham.core.popov.Witnesses;
import org.portham.core.response.Contour;
import org.portham.core.response.FrequencyResponse;
import org.portham.core.response.Pole;

/** Claim: the limit of a bracket, evaluated anew, shows that Ξ is at most its upper end. */
record UpperEndCheck(MarginProblem problem) {
  /** Costs no eigenproblem. */
  Witness of(Bracket bracket) {
    if (bracket.limit() instanceof Limit.Pole pole) {
      return ofPole(pole.pole(), bracket.upper());
    }
    if (problem.prepared.given().ports() == 0) {
      return NONE;
    }
    if (bracket.limit() instanceof Limit.Frequency frequency) {
      Witness atUpper = ofFrequency(bracket.upper(), frequency.omega());
      // γ need not stay negative above its root, and a witness lower down proves more.
      return atUpper.holds() ? atUpper : ofFrequency(bracket.estimate(), frequency.omega());
    }
    UpperBound bound = problem.ceiling.feedthrough().orElseThrow();
    return new Witness(
        bound.xi() - bound.rounding() <= bracket.upper(),
        bound.xi() - bracket.upper(),
        Math.max(bound.rounding(), problem.rounding.ofDirectTerm()));
  }

  private Witness ofPole(Complex claimed, double upper) {
    FrequencyResponse response = problem.prepared.response();
    Optional<Pole> rightmost = response.poles().rightmost();
    if (rightmost.isEmpty()) {
      return NONE;
    }
    UpperBound bound = Ceiling.boundOf(rightmost.get());
    double sensitivity = problem.rounding.of(rightmost.get());
    // A solver may have its poles from elsewhere, and a double one is then good to half the digits.
    double reach = RESERVE * sensitivity + Math.sqrt(EPSILON) * response.frequencyScale();
    double value = -2 * claimed.real() - upper;
    return new Witness(
        response.resolvent().distanceToSpectrum(claimed) <= reach
            && Math.max(value, bound.xi() - upper) <= 2 * bound.rounding(),
        value,
        sensitivity);
  }

  private Witness ofFrequency(double xi, double omega) {
    return Witnesses.onContour(Contour.AXIS, problem.popov, problem.rounding, xi, omega);
  }
}
