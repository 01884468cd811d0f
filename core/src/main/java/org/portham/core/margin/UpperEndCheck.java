package org.portham.core.margin;

import static org.portham.core.algebra.Rounding.EPSILON;
import static org.portham.core.response.BracketRules.LEAST_SLOPE;

import java.util.Optional;
import org.portham.api.Bracket;
import org.portham.api.Complex;
import org.portham.api.Limit;
import org.portham.core.coordinates.EntryRounding;
import org.portham.core.margin.BracketCheck.Witness;
import org.portham.core.response.Contour;
import org.portham.core.response.FrequencyResponse;
import org.portham.core.response.Pole;
import org.portham.core.response.PortPower;

/** Claim: the limit of a bracket, evaluated anew, shows that Ξ is at most its upper end. */
record UpperEndCheck(MarginProblem problem) {
  /** The factor between the typical effect of rounding and a bound on it. */
  static final double RESERVE = 4;

  static final Witness NONE = new Witness(false, Double.NaN, 0);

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
    return onContour(Contour.AXIS, problem.popov, problem.rounding, xi, omega);
  }

  /** γ from the working model, and again from the owner's entries. */
  static Witness onContour(
      Contour contour, PopovFunction popov, EntryRounding rounding, double xi, double position) {
    PopovFunction.Refined refined = popov.accuratelyAt(xi, position);
    Sample sample = refined.sample();
    if (!Double.isFinite(sample.value() + sample.error())) {
      return NONE;
    }
    PortPower given = rounding.power(xi, contour.point(xi, position), refined.signal());
    double sensitivity = given.sensitivity().modulus();
    // A point of the circle is itself rounded, which the sample's error includes.
    double moved = Math.max(sensitivity, contour == Contour.CIRCLE ? sample.error() : 0);
    return new Witness(
        !sample.isPositive() && given.value() <= RESERVE * (sensitivity + sample.error()),
        sample.value(),
        moved / Math.max(LEAST_SLOPE, Math.abs(sample.xiSlope())));
  }
}
