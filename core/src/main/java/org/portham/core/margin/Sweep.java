package org.portham.core.margin;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import org.portham.api.Complex;
import org.portham.core.popov.PopovFunction;
import org.portham.core.response.FrequencyResponse;

/**
 * Samples γ(ξ, ·) so densely that it hardly needs the Hamiltonian's eigenvalues, for when rounding
 * has moved those far: in a stiff model, where large residues cancel, or where γ vanishes.
 *
 * <p>γ changes on the scale of the distance to the nearest pole, so the points crowd towards the
 * poles. Between two samples of one sign it also follows the slopes to a hidden extremum. It does
 * so for the higher eigenvalues too, since one of them can dive through a γ that a lossless port
 * keeps at zero.
 */
record Sweep(PopovFunction popov, FrequencyResponse response) {
  /** The ratio of neighbouring points of the grid: eight to a decade. */
  private static final double GRID_RATIO = Math.pow(10, 1.0 / 8);

  /** How far the grid reaches beyond the slowest and the fastest pole. */
  private static final double BEYOND_POLES = 10;

  /** The offsets from a resonance begin at half its width and grow by this factor. */
  private static final double NEAR_RATIO = 2;

  /** From this many widths on they grow by this factor, as the resonance is then a plain 1/ω. */
  private static final double FAR_RATIO = 8;

  /** The width given to an undamped pole, relative to its frequency: half the digits. */
  private static final double LEAST_WIDTH = 1e-8;

  /** The multiplications that the points beside resonances may take, the sharpest first. */
  private static final double AFFORDABLE = 2e8;

  /** Far more than the secant method needs to bring a double zero down to rounding level. */
  private static final int MOST_SUBDIVISIONS = 30;

  /** The least share of an interval that a step cuts off. */
  private static final double LEAST_STEP = 1.0 / 16;

  /** After so many steps that overshoot, a slope is taken to be only rounding. */
  private static final int PATIENCE = 6;

  /** The finite samples at these frequencies and at its own, in increasing order. */
  List<Sample> at(double xi, Collection<Double> frequencies) {
    NavigableSet<Double> points = points(xi);
    points.addAll(frequencies);
    if (response.model().isReal()) {
      points.headSet(0.0).clear();
    }
    points.addAll(dipsOfHigherEigenvalues(xi, points));
    List<Sample> samples = new ArrayList<>();
    for (double omega : points) {
      Sample sample = popov.at(xi, omega);
      if (Double.isFinite(sample.value())) {
        if (!samples.isEmpty()) {
          samples.addAll(
              towardsExtremum(
                  samples.get(samples.size() - 1),
                  sample,
                  between -> Optional.of(popov.at(xi, between))));
        }
        samples.add(sample);
      }
    }
    return samples;
  }

  private List<Double> dipsOfHigherEigenvalues(double xi, NavigableSet<Double> points) {
    List<Double> dips = new ArrayList<>();
    List<Sample> previous = List.of();
    for (double omega : response.model().ports() > 1 ? points : List.<Double>of()) {
      List<Sample> present = popov.eigenvaluesAt(xi, omega);
      for (int k = 1; k < Math.min(previous.size(), present.size()); k++) {
        int rank = k;
        towardsExtremum(
                previous.get(k),
                present.get(k),
                between -> popov.eigenvaluesAt(xi, between).stream().skip(rank).findFirst())
            .forEach(sample -> dips.add(sample.omega()));
      }
      previous = present;
    }
    return dips;
  }

  private NavigableSet<Double> points(double xi) {
    NavigableSet<Double> points = new TreeSet<>(List.of(0.0));
    double slowest = response.slowestResolvedRate();
    for (double omega = slowest / BEYOND_POLES;
        omega < BEYOND_POLES * response.frequencyScale();
        omega *= GRID_RATIO) {
      points.add(omega);
    }
    double most = points.size() + AFFORDABLE / response.costOfPoint();
    response.resolvent().eigenvalues().stream()
        .filter(pole -> pole.imaginary() > 0)
        .sorted(Comparator.comparingDouble(pole -> Math.abs(pole.real() + xi / 2) / pole.abs()))
        .takeWhile(pole -> points.size() < most)
        .forEachOrdered(pole -> addBeside(pole, xi, points));
    if (!response.model().isReal()) {
      points.addAll(points.stream().map(omega -> 0.0 - omega).toList());
    }
    return points;
  }

  private static void addBeside(Complex pole, double xi, NavigableSet<Double> points) {
    double centre = pole.imaginary();
    double damping = Math.abs(pole.real() + xi / 2);
    double width = Math.max(damping, LEAST_WIDTH * centre);
    points.add(centre);
    for (double offset = width / 2;
        offset < (GRID_RATIO - 1) * centre;
        offset *= offset < FAR_RATIO * damping ? NEAR_RATIO : FAR_RATIO) {
      points.addAll(List.of(centre - offset, centre + offset));
    }
  }

  /**
   * Samples towards the extremum between two of one sign, if the one nearer to zero slopes towards
   * the other, and for as long as its tangent promises half the way to zero.
   */
  private static List<Sample> towardsExtremum(
      Sample from, Sample to, DoubleFunction<Optional<Sample>> curve) {
    List<Sample> found = new ArrayList<>();
    double sign = Math.signum(from.value());
    boolean forwards = sign * from.value() <= sign * to.value();
    Sample near = forwards ? from : to;
    Sample far = forwards ? to : from;
    int misses = 0;
    while (found.size() < MOST_SUBDIVISIONS
        && misses < PATIENCE
        && sign * near.value() > near.error()) {
      double width = far.omega() - near.omega();
      double promise = -sign * near.omegaSlope() * width;
      if (!(promise > sign * near.value() / 2)) {
        break;
      }
      // The vertex of the parabola with that tangent and the far value.
      double share = promise / (2 * (promise + sign * (far.value() - near.value())));
      Optional<Sample> inside =
          curve
              .apply(near.omega() + width * Math.max(LEAST_STEP, share))
              .filter(sample -> Double.isFinite(sample.value()));
      if (inside.isEmpty()) {
        break;
      }
      Sample next = inside.get();
      found.add(next);
      if (sign * next.value() < sign * near.value()) {
        far = sign * next.omegaSlope() * width > 0 ? near : far;
        near = next;
      } else {
        far = next;
        misses++;
      }
    }
    found.sort(Comparator.comparingDouble(Sample::omega));
    return found;
  }
}
