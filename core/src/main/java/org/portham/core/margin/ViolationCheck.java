package org.portham.core.margin;

import static org.portham.core.algebra.Rounding.EPSILON;
import static org.portham.core.response.BracketRules.CLEARANCE;
import static org.portham.core.response.BracketRules.MOST_PROBES;
import static org.portham.core.response.BracketRules.PROBE_RATIO;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.core.algebra.Algebra;
import org.portham.core.algebra.Vectors;
import org.portham.core.coordinates.EntryRounding;
import org.portham.core.popov.PopovFunction;
import org.portham.core.response.FrequencyResponse;
import org.portham.core.response.Pole;
import org.portham.core.response.PortPower;

/**
 * Claim: a pole, the direct term or a frequency violates passivity by more than the rounding of the
 * model's entries can explain there.
 *
 * <p>Ξ alone cannot decide that near zero, because it takes the least of rates and ohms. Rounding
 * may move a pole at zero by 1e-3 rad/s, which would hide Re Z = −2e-4 Ω at 10 GHz. So each place
 * is judged by its own rounding, and a model is on the boundary only if none fails.
 */
final class ViolationCheck {

  private final MarginProblem problem;
  private final EntryRounding rounding;
  private final double roundings;
  private final FrequencyResponse response;

  ViolationCheck(MarginProblem problem) {
    this(problem, problem.rounding.roundings());
  }

  /** With another number of roundings that an entry is taken to carry. */
  ViolationCheck(MarginProblem problem, double roundings) {
    this.roundings = roundings;
    this.problem = problem;
    this.rounding = problem.rounding;
    this.response = problem.prepared.response();
  }

  /**
   * A negative upper bound on Ξ from a violation beyond rounding, if there is one. It costs the
   * eigenproblems of one crossing test.
   *
   * @param lower a level that is known to be at most Ξ
   */
  Optional<UpperBound> find(double lower) {
    return unstablePole()
        .or(this::ofFeedthrough)
        .or(() -> amongSamples(problem.axisSamples()))
        .or(() -> amongSamples(rightOfUndampedPoles(lower)));
  }

  /** The same with no eigenproblem, so that on the axis only the sweep can find one. */
  Optional<UpperBound> findBySampling() {
    return unstablePole()
        .or(this::ofFeedthrough)
        .or(() -> amongSamples(problem.sweptSamples()))
        .or(() -> amongSamples(rightOfUndampedPoles(problem.ceiling.safeLevel())));
  }

  /** The rightmost of the poles that are unstable by more than their own uncertainty. */
  Optional<UpperBound> unstablePole() {
    return response
        .poles()
        .rightOf(0)
        .filter(pole -> pole.value().real() > 0)
        .filter(pole -> 2 * pole.value().real() > roundings * rounding.excuse(pole))
        .findFirst()
        .map(Ceiling::boundOf);
  }

  /** Whether γ is negative at the sample by more than its own rounding, for some input. */
  boolean isViolation(Sample sample) {
    if (!sample.isNegative()) {
      return false;
    }
    double xi = sample.xi();
    double omega = sample.omega();
    return isViolation(problem.popov.accuratelyAt(xi, omega))
        || worstInputByOwnRounding(xi, omega)
            .filter(input -> isViolation(problem.popov.accuratelyAt(xi, omega, input)))
            .isPresent();
  }

  private boolean isViolation(PopovFunction.Refined refined) {
    Sample sample = refined.sample();
    PortPower power = rounding.power(sample.xi(), sample.omega(), refined.signal());
    double rounded = -power.value() / roundings;
    Complex s = PortPower.point(sample.xi(), sample.omega());
    return rounded
            > Math.max(rounding.excuse(power.sensitivity(), refined.signal()), sample.error())
        && rounded > EPSILON * gainOf(refined.signal().input(), s)
        && response.resolves(s, refined.signal().state())
        && !isWithinRoundingOfPole(s);
  }

  /** There the effect of rounding is not of first order, and can be far larger than it seems. */
  private boolean isWithinRoundingOfPole(Complex s) {
    return response
        .poles()
        .nearestTo(s)
        .filter(pole -> pole.value().minus(s).abs() < rounding.excuse(pole))
        .isPresent();
  }

  /** |u|ᵀ|T||u|. An input that no state feels still meets the rounding of the entries of T. */
  private double gainOf(Matrix input, Complex s) {
    Matrix sizes = Algebra.moduli(input);
    Matrix gains = Algebra.moduli(response.transfer(response.states(s)));
    return Vectors.inner(sizes, gains.times(sizes)).real();
  }

  /** The lowest input when each port counts by its own rounding, so that no port hides another. */
  private Optional<Matrix> worstInputByOwnRounding(double xi, double omega) {
    Matrix ports = Matrix.identity(response.model().ports());
    if (ports.rows() == 1) {
      return Optional.empty();
    }
    double[] weights = new double[ports.rows()];
    Arrays.setAll(
        weights,
        k -> {
          PortPower.Signal signal = problem.popov.accuratelyAt(xi, omega, ports.column(k)).signal();
          double own = rounding.power(xi, omega, signal).sensitivity().modulus();
          return own > 0 ? 1 / Math.sqrt(own) : 0;
        });
    return Optional.of(problem.popov.matrixAt(xi, omega).scale(weights, weights))
        .filter(Matrix::isFinite)
        .map(Algebra.of(problem.context)::lowestEigenvector)
        .map(scaled -> Vectors.unit(Algebra.scaleRows(weights, scaled)))
        .filter(Matrix::isFinite);
  }

  private Optional<UpperBound> ofFeedthrough() {
    // An entry of D that should be zero may be what rounding left of terms as large as the gain.
    return problem
        .ceiling
        .feedthrough()
        .filter(
            bound ->
                bound.xi()
                    < -roundings
                        * (bound.rounding()
                            + problem.ceiling.zeroLevel()
                            + rounding.ofDirectTerm()));
  }

  private Optional<UpperBound> amongSamples(List<Sample> samples) {
    return samples.stream()
        .sorted(Comparator.comparingDouble(Sample::value))
        .filter(this::isViolation)
        .findFirst()
        .map(this::downhill)
        .map(problem::contract);
  }

  private Sample downhill(Sample violation) {
    Sample lowest = problem.descend(violation);
    return isViolation(lowest) ? lowest : violation;
  }

  /** A pole on the axis with a negative residue shows on no frequency, but just right of it. */
  private List<Sample> rightOfUndampedPoles(double lower) {
    List<Sample> samples = new ArrayList<>();
    if (response.model().ports() == 0) {
      return samples;
    }
    // Beside a pole that is damped more than that, the probes would see what the axis shows.
    for (Pole pole : response.poles().rightOf(lower).toList()) {
      double omega = pole.value().imaginary();
      double nearest = Math.max(roundings * rounding.of(pole), CLEARANCE * pole.displacement());
      double xi = lower / PROBE_RATIO;
      for (int count = 0; count < MOST_PROBES && -xi > nearest; count++, xi /= PROBE_RATIO) {
        samples.add(problem.gamma(xi, omega));
        if (!response.model().isReal()) {
          samples.add(problem.gamma(xi, -omega));
        }
      }
    }
    return samples;
  }
}
