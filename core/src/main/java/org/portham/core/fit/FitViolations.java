package org.portham.core.fit;

import static org.portham.core.algebra.Rounding.EPSILON;
import static org.portham.core.response.BracketRules.MOST_PROBES;
import static org.portham.core.response.BracketRules.PROBE_RATIO;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.portham.api.Band;
import org.portham.api.Bracket;
import org.portham.api.Complex;
import org.portham.api.Limit;
import org.portham.core.margin.Sample;
import org.portham.core.margin.UpperBound;
import org.portham.core.modal.IntervalProof;
import org.portham.core.modal.ModalForm;
import org.portham.core.popov.LocalSearch;

/**
 * Where a fit violates passivity by more than the rounding of its entries explains there. It
 * follows the rules for a dense model, with the proof by intervals in the place of eigenvalues and
 * a sweep. Frequencies are in the problem's unit.
 */
final class FitViolations {
  /**
   * A band must be this share as deep as a violation that decides the verdict, since it decides
   * none.
   */
  private static final double SHARE_OF_RESERVE = 0.25;

  private final FitPopov popov;
  private final FitProblem problem;

  FitViolations(FitPopov popov) {
    this.popov = popov;
    problem = popov.problem();
  }

  /** The bands on which γ(0, ω) is negative, among them the one around the margin's limit. */
  List<Band> bands(Limit limit) {
    List<Double> suspects =
        limit instanceof Limit.Frequency frequency ? List.of(frequency.omega()) : List.of();
    return onAxis(suspects).stream()
        .filter(
            band ->
                suspects.stream().anyMatch(omega -> band.from() <= omega && omega <= band.to())
                    || confirmed(band, SHARE_OF_RESERVE * problem.roundings()).isPresent())
        .map(band -> new Band(band.from(), band.to()))
        .toList();
  }

  /**
   * A bracket within rounding of zero, moved below zero if a pole, D or a frequency violates, and
   * else widened to hold zero.
   */
  Bracket verdictOn(Bracket bracket) {
    UpperBound violation =
        unstablePole().or(this::ofDirectTerm).or(() -> ofFrequencies(bracket.lower())).orElse(null);
    if (violation == null) {
      return new Bracket(
          Math.min(bracket.lower(), 0),
          bracket.estimate(),
          Math.max(bracket.upper(), 0),
          bracket.limit());
    }
    if (violation.upper() >= 0 || violation.upper() < bracket.lower()) {
      throw new ProofGaveWay(
          "Rounding leaves the margin anywhere in ["
              + (float) bracket.lower()
              + ", "
              + (float) bracket.upper()
              + "]");
    }
    return bracket.upper() <= violation.upper()
        ? bracket
        : new Bracket(
            Math.min(bracket.lower(), violation.xi()),
            violation.xi(),
            violation.upper(),
            violation.limit());
  }

  private Optional<UpperBound> unstablePole() {
    return problem.form().poles().stream()
        .filter(pole -> pole.real() > problem.uncertaintyOf(pole))
        .max(Comparator.comparingDouble(Complex::real))
        .map(
            pole ->
                new UpperBound(-2 * pole.real(), 2 * EPSILON * pole.real(), new Limit.Pole(pole)));
  }

  /** An entry of D that should be zero may be what rounding left of terms as large as the gain. */
  private Optional<UpperBound> ofDirectTerm() {
    return popov
        .violation(0, Double.POSITIVE_INFINITY, problem.roundings())
        .filter(sample -> sample.value() < -problem.roundings() * problem.zeroLevel())
        .map(sample -> new UpperBound(sample.value(), sample.error(), new Limit.Feedthrough()));
  }

  private Optional<UpperBound> ofFrequencies(double lower) {
    return onAxis(List.of()).stream()
        .flatMap(band -> confirmed(band, problem.roundings()).stream())
        .min(Comparator.comparingDouble(Sample::value))
        .or(() -> rightOfUndampedPoles(lower))
        .map(new LocalSearch(popov, popov.context())::contract);
  }

  /** A pole on the axis with a negative residue shows on no frequency, but just right of it. */
  private Optional<Sample> rightOfUndampedPoles(double lower) {
    return problem.form().modes().stream()
        .map(ModalForm.Mode::pole)
        .filter(pole -> pole.real() >= lower)
        .flatMap(
            pole ->
                Stream.iterate(
                        lower, xi -> -xi > 2 * problem.uncertaintyOf(pole), xi -> xi / PROBE_RATIO)
                    .limit(MOST_PROBES)
                    .flatMap(
                        xi -> popov.violation(xi, pole.imaginary(), problem.roundings()).stream()))
        .findFirst();
  }

  private List<IntervalProof.Violation> onAxis(List<Double> suspects) {
    popov.context().progress("locating the bands");
    return problem
        .proof(0, popov.context())
        .violations(suspects)
        .orElseThrow(ProofGaveWay::tooLong);
  }

  /** Infinity is left to the rule for D. */
  private Optional<Sample> confirmed(IntervalProof.Violation band, double roundings) {
    return band.dips().stream()
        .map(omega -> Double.isFinite(omega) ? omega : beyondPoles(band, omega))
        .flatMap(omega -> popov.violation(0, omega, roundings).stream())
        .findFirst();
  }

  /** A frequency inside a band that reaches to this infinity. */
  private double beyondPoles(IntervalProof.Violation band, double infinity) {
    double edge = Math.abs(infinity > 0 ? band.from() : band.to());
    return Math.copySign(
        PROBE_RATIO * Math.max(Double.isFinite(edge) ? edge : 0, problem.fastestRate()), infinity);
  }
}
