package org.portham.core.margin;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.portham.api.UnreliableResultException;
import org.portham.core.hamiltonian.CrossingProposals;
import org.portham.core.popov.Descent;
import org.portham.core.popov.PopovFunction;
import org.portham.core.popov.Probes;

/**
 * Decides whether γ(ξ, ·) is negative anywhere, for one eigenproblem.
 *
 * <p>Eigenvalues only propose crossings; the sign of γ between them decides. A band narrower than
 * the eigenvalues' error could slip between the samples, so before the test is called clear, γ is
 * also minimised from every proposal and sampled beside the sharpest poles. If rounding has plainly
 * moved an eigenvalue far, the whole axis is swept too.
 */
final class CrossingTest {
  /** The factor by which each retreat exceeds the last. */
  private static final double GROWTH = 4;

  /** The longest retreat, as a share of the fastest rate: where a double pole can be resolved. */
  private static final double FARTHEST_RETREAT = 1e-6;

  /** Proposals closer than this share of the local scale lead to the same minimum. */
  private static final double SAME_MINIMUM = 1e-3;

  private final CrossingProposals proposals;
  private final PopovFunction popov;
  private final Probes probes;
  private final Descent descent;
  private final Sweep sweep;

  private double cleared = Double.NEGATIVE_INFINITY;
  private double retreat;
  private List<Double> tightFrequencies = List.of();

  CrossingTest(
      CrossingProposals proposals,
      PopovFunction popov,
      Probes probes,
      Descent descent,
      Sweep sweep) {
    this.sweep = sweep;
    this.proposals = proposals;
    this.popov = popov;
    this.probes = probes;
    this.descent = descent;
  }

  Crossings at(double xi) {
    CrossingProposals.Frequencies frequencies = proposals.at(xi);
    NavigableSet<Double> proposed = frequencies.crossings();
    List<Crossings.Violation> violations = new ArrayList<>();
    List<Sample> samples = new ArrayList<>();
    for (Probes.Stretch stretch : probes.between(proposed)) {
      List<Sample> inside =
          stretch.frequencies().stream().map(omega -> popov.at(xi, omega)).toList();
      inside.stream()
          .filter(Sample::isNegative)
          .min(Comparator.comparingDouble(Sample::value))
          .ifPresent(
              deepest ->
                  violations.add(new Crossings.Violation(stretch.from(), stretch.to(), deepest)));
      samples.addAll(inside);
    }
    List<Sample> minima = violations.isEmpty() ? minimaNear(xi, proposed) : List.of();
    List<Double> sharp = violations.isEmpty() ? probes.besideSharpPoles(xi) : List.of();
    List<Sample> swept =
        violations.isEmpty() && frequencies.doubtful() ? sweep.at(xi, List.of()) : List.of();
    Stream.of(minima.stream(), sharp.stream().map(omega -> popov.at(xi, omega)), swept.stream())
        .flatMap(Function.identity())
        .filter(Sample::isNegative)
        .forEach(
            minimum ->
                violations.add(new Crossings.Violation(minimum.omega(), minimum.omega(), minimum)));
    if (!violations.isEmpty()) {
      return new Crossings(violations, Double.NEGATIVE_INFINITY);
    }
    samples.addAll(minima);
    double lower = samples.stream().mapToDouble(this::clearLevel).min().orElse(xi);
    if (lower > cleared) {
      cleared = lower;
      retreat = xi - lower;
      tightFrequencies =
          Stream.concat(minima.stream().map(Sample::omega), relevant(frequencies.dips()).stream())
              .toList();
    }
    return new Crossings(violations, lower);
  }

  /** The highest lower bound that any test has proved. */
  double cleared() {
    return cleared;
  }

  /** How far below the tested level rounding forced that bound. */
  double retreat() {
    return retreat;
  }

  /** Where γ came close to zero in the test that proved it. */
  List<Double> tightFrequencies() {
    return tightFrequencies;
  }

  private NavigableSet<Double> relevant(NavigableSet<Double> frequencies) {
    return probes.response().model().isReal() ? frequencies.tailSet(0.0, true) : frequencies;
  }

  private List<Sample> minimaNear(double xi, NavigableSet<Double> proposed) {
    List<Sample> minima = new ArrayList<>();
    double previous = Double.NEGATIVE_INFINITY;
    for (double omega : relevant(proposed)) {
      if (omega - previous > SAME_MINIMUM * popov.localScale(xi, omega)) {
        minima.add(descent.from(popov.at(xi, omega)));
        previous = omega;
      }
    }
    return minima;
  }

  /** The sample's level, lowered until γ at its frequency is positive beyond rounding. */
  private double clearLevel(Sample sample) {
    double step =
        2 * (sample.error() + Math.abs(sample.value())) / Math.max(1, Math.abs(sample.xiSlope()));
    // Beside a pole the error is huge, but falls as soon as the level is moved away from it.
    double local = popov.localScale(sample.xi(), sample.omega());
    step = Math.max(step < local ? step : local, Math.ulp(sample.xi()));
    Sample lowered = sample;
    double farthest =
        Math.max(
            FARTHEST_RETREAT * probes.response().frequencyScale(), Math.abs(sample.xi()) + step);
    for (; !lowered.isPositive(); step *= GROWTH) {
      if (!(step <= farthest)) {
        throw new UnreliableResultException(
            "Rounding hides the sign of the Popov function near "
                + sample.omega()
                + " rad/s; the model is too ill-conditioned");
      }
      lowered = popov.at(sample.xi() - step, sample.omega());
    }
    return lowered.xi();
  }
}
