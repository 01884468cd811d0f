package org.portham.core.margin;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.portham.api.Complex;
import org.portham.core.response.FrequencyResponse;

/** Chooses the frequencies at which γ is worth a look. */
record Probes(FrequencyResponse response) {

  /** Beyond this multiple of the fastest pole, T(iω) + T(iω)ᴴ is D + Dᴴ to rounding. */
  private static final double FARTHEST = 1e8;

  private static final int FEWEST_RESONANCES = 6;
  private static final int MOST_DECADES = 24;

  /** A stretch of the axis with no crossing inside, and the frequencies that test its sign. */
  record Stretch(double from, double to, List<Double> frequencies) {}

  /** Guesses for the worst frequency at level ξ: a coarse grid, and the sharpest resonances. */
  List<Double> guesses(double xi) {
    NavigableSet<Double> guesses = new TreeSet<>(List.of(0.0));
    double top = 100 * response.frequencyScale();
    for (double omega = Math.max(slowest() / 3, top / Math.pow(10, MOST_DECADES));
        omega < top;
        omega *= 3) {
      guesses.add(omega);
    }
    // As many as cost a small part of one eigenproblem.
    long order = response.resolvent().eigenvalues().size();
    long affordable =
        order
            * order
            * order
            / (64
                * (response.resolvent().entries() + 20 * order + 1)
                * (response.model().ports() + 1));
    response.resolvent().eigenvalues().stream()
        .filter(pole -> pole.imaginary() > 0)
        .sorted(Comparator.comparingDouble(pole -> -pole.real()))
        .limit(Math.max(FEWEST_RESONANCES, affordable))
        .forEach(
            pole -> {
              double width = Math.abs(pole.real() + xi / 2);
              guesses.addAll(
                  List.of(
                      Math.abs(pole.imaginary() - width),
                      pole.imaginary(),
                      pole.imaginary() + width));
            });
    if (!response.model().isReal()) {
      guesses.addAll(guesses.stream().map(omega -> 0.0 - omega).toList());
    }
    return List.copyOf(guesses);
  }

  /** The axis cut at the given frequencies, in increasing order; half of it for a real model. */
  List<Stretch> between(NavigableSet<Double> crossings) {
    NavigableSet<Double> edges = new TreeSet<>(crossings);
    edges.add(Double.NEGATIVE_INFINITY);
    edges.add(Double.POSITIVE_INFINITY);
    List<Stretch> stretches = new ArrayList<>();
    double from = edges.first();
    for (double to : edges.tailSet(from, false)) {
      if (to > 0 || !response.model().isReal()) {
        stretches.add(new Stretch(from, to, inside(from, to)));
      }
      from = to;
    }
    return stretches;
  }

  /**
   * The midpoint; and in a wide stretch, where γ may be lost in rounding there, a point a decade.
   */
  private List<Double> inside(double from, double to) {
    NavigableSet<Double> points = new TreeSet<>();
    if (Double.isFinite(to - from)) {
      points.add((from + to) / 2 + 0.0);
    }
    if (from < 0 && to > 0) {
      points.add(0.0);
    }
    points.addAll(decades(Math.max(from, 0), to));
    if (!response.model().isReal()) {
      decades(Math.max(-to, 0), -from).forEach(omega -> points.add(-omega));
    }
    return List.copyOf(points);
  }

  private List<Double> decades(double from, double to) {
    double scale = response.frequencyScale();
    double end = Double.isFinite(to) ? to / 2 : Math.max(4 * from, FARTHEST * scale);
    List<Double> points = new ArrayList<>();
    for (double omega = from > 0 ? 3 * from : slowest() / 3;
        omega < end;
        omega *= omega < 100 * scale ? 10 : 100) {
      points.add(omega);
    }
    return points;
  }

  private double slowest() {
    return response.resolvent().eigenvalues().stream()
        .mapToDouble(Complex::abs)
        .filter(size -> size > 0)
        .min()
        .orElse(response.frequencyScale());
  }
}
