package org.portham.core.margin;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.portham.api.Band;
import org.portham.core.popov.SignChange;

/**
 * Where γ(0, ω) is negative, for any model: stable or not, and whatever D is. A band on which it is
 * nowhere negative beyond its own rounding is noise, and is left out.
 */
final class ViolationBands {

  /** Bands closer than this share of their frequency are parted by a mere touch of zero. */
  private static final double TOUCHING = 1e-6;

  /** Beyond this multiple of the fastest pole, a γ that fades into rounding has kept its sign. */
  private static final double TAIL = 100;

  /**
   * A band must be this share as deep as a violation that decides the verdict, since it decides
   * none.
   */
  private static final double SHARE_OF_RESERVE = 0.25;

  private final MarginProblem problem;

  ViolationBands(MarginProblem problem) {
    this.problem = problem;
  }

  List<Band> find(List<Double> suspects) {
    problem.context.progress("locating the bands");
    List<Sample> suspected =
        suspects.stream()
            .map(omega -> problem.descend(problem.gamma(0, omega)).omega())
            .map(
                omega ->
                    problem.gamma(0, problem.prepared.given().isReal() ? Math.abs(omega) : omega))
            .filter(Sample::isNegative)
            .toList();
    List<Sample> samples =
        Stream.concat(problem.axisSamples().stream(), suspected.stream())
            .sorted(Comparator.comparingDouble(Sample::omega))
            .toList();
    ViolationCheck check =
        new ViolationCheck(problem, problem.rounding.roundings() * SHARE_OF_RESERVE);
    List<Band> bands = new ArrayList<>();
    int first = 0;
    while (first < samples.size()) {
      int last = first;
      if (samples.get(first).isNegative()) {
        last = endOfBand(samples, first);
        if (samples.subList(first, last + 1).stream()
            .anyMatch(sample -> suspected.contains(sample) || check.isViolation(sample))) {
          bands.add(new Band(edge(samples, first, -1), edge(samples, last, 1)));
        }
      }
      first = last + 1;
    }
    return bands;
  }

  /** The last negative sample of the band. A mere touch of zero does not end it. */
  private int endOfBand(List<Sample> samples, int first) {
    int last = first;
    for (int k = first + 1; k < samples.size() && !samples.get(k).isPositive(); k++) {
      if (samples.get(k).isNegative()) {
        if (k > last + 1 && !touches(edge(samples, last, 1), edge(samples, k, -1))) {
          break;
        }
        last = k;
      }
    }
    return last;
  }

  private boolean touches(double end, double start) {
    return start - end <= TOUCHING * Math.max(Math.abs(start), problem.popov.localScale(0, start));
  }

  private double edge(List<Sample> samples, int index, int direction) {
    Sample inside = samples.get(index);
    List<Sample> beyond =
        direction > 0 ? samples.subList(index + 1, samples.size()) : samples.subList(0, index);
    boolean fades = beyond.stream().noneMatch(sample -> sample.isPositive() || sample.isNegative());
    boolean towardsZero = direction < 0 && problem.prepared.given().isReal();
    double scale = problem.prepared.response().frequencyScale();
    if (beyond.isEmpty() || (fades && !towardsZero && direction * inside.omega() > TAIL * scale)) {
      return towardsZero ? 0 : direction * Double.POSITIVE_INFINITY;
    }
    double edge =
        new SignChange(omega -> problem.gamma(0, omega), Sample::omega, Sample::omegaSlope)
            .between(inside, samples.get(index + direction))
            .omega();
    return fades && towardsZero && touches(0, edge) ? 0 : edge;
  }
}
