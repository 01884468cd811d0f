package org.portham.core.popov;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.portham.api.Complex;
import org.portham.core.response.FrequencyResponse;
import org.portham.core.response.PortPower;

/** Chooses the frequencies at which γ is worth a look. */
public record Probes(FrequencyResponse response) {

  /** Beyond this multiple of the fastest pole, T(iω) + T(iω)ᴴ is D + Dᴴ to rounding. */
  private static final double FARTHEST = 1e8;

  /** The relative gain of the resolvent whose square leaves eigenvalues six digits or fewer. */
  private static final double SHARP = 1e5;

  /** So many of the rightmost poles get a look, whatever it costs. */
  private static final int FEWEST_RESONANCES = 6;

  /** The guesses may cost one in so many parts of an eigenproblem. */
  private static final long PARTS_OF_EIGENPROBLEM = 64;

  /** The most that the grid of guesses spans, since a pole at zero may be computed as 1e-300. */
  private static final double WIDEST_GRID = 1e24;

  /** The ratio of neighbouring guesses. A real pole changes γ over about a decade. */
  public static final double COARSE = 3;

  /** Beyond this multiple of the fastest pole, γ follows a single power of ω. */
  private static final double ASYMPTOTIC = 100;

  /** A pole whose resolvent is this many times that of a simple one behaves as a defective one. */
  private static final double DEFECTIVE = 100;

  /**
   * Beside a defective pole the phase turns from this fraction to this multiple of its distance.
   */
  private static final double TURNING = 16;

  /** The ratio of the offsets there, which follows the phase of a pole of order twenty. */
  private static final double FINE = 1.25;

  /** Distances within this factor of one another see the same part of a resonance. */
  private static final double NEAR = 4;

  /** A stretch of the axis with no crossing inside, and the frequencies that test its sign. */
  public record Stretch(double from, double to, List<Double> frequencies) {}

  /** Guesses for the worst frequency at level ξ: a coarse grid, and the sharpest resonances. */
  public List<Double> guesses(double xi) {
    NavigableSet<Double> guesses = new TreeSet<>(List.of(0.0));
    double top = ASYMPTOTIC * response.frequencyScale();
    for (double omega = Math.max(response.slowestRate() / COARSE, top / WIDEST_GRID);
        omega < top;
        omega *= COARSE) {
      guesses.add(omega);
    }

    rightmostFirst()
        .limit(affordableResonances())
        .forEach(
            pole -> {
              double width = Math.abs(pole.real() + xi / 2);
              guesses.addAll(
                  List.of(
                      Math.abs(pole.imaginary() - width),
                      pole.imaginary(),
                      pole.imaginary() + width));
            });
    return onBothSides(guesses);
  }

  /** How many poles the guesses may look at. */
  public long affordableResonances() {
    long order = response.resolvent().eigenvalues().size();
    return Math.max(
        FEWEST_RESONANCES,
        order * order * order / (PARTS_OF_EIGENPROBLEM * response.costOfPoint()));
  }

  /**
   * Points beside the poles that lie so close to the axis of M_ξ that they spoil the Hamiltonian's
   * eigenvalues. Beside a defective one γ turns its sign on the scale of that distance, unseen.
   */
  public List<Double> besideSharpPoles(double xi) {
    List<Complex> poles = rightmostFirst().toList();
    NavigableSet<Double> centres = new TreeSet<>();
    NavigableSet<Double> points = new TreeSet<>();
    for (Complex pole : poles) {
      double centre = pole.imaginary();
      double distance = Math.abs(pole.real() + xi / 2);
      double size = pole.abs() + Math.abs(xi);
      if ((centres.size() >= FEWEST_RESONANCES && distance * SHARP > size)
          || !centres
              .subSet(centre - distance / NEAR, true, centre + distance / NEAR, true)
              .isEmpty()) {
        continue;
      }
      centres.add(centre);
      double gain = response.resolvent().norm(PortPower.point(xi, centre));
      if (gain * size >= SHARP) {
        for (double offset :
            gain * distance < DEFECTIVE
                ? List.of(distance, NEAR * distance)
                : fineOffsets(distance)) {
          points.addAll(List.of(Math.abs(centre - offset), centre + offset));
        }
      }
    }
    return onBothSides(points);
  }

  private List<Double> fineOffsets(double distance) {
    List<Double> offsets = new ArrayList<>();
    for (double offset = distance / TURNING;
        offset > 0 && offset < response.frequencyScale();
        offset *= offset < TURNING * distance ? FINE : COARSE) {
      offsets.add(offset);
    }
    return offsets;
  }

  private Stream<Complex> rightmostFirst() {
    return response.resolvent().eigenvalues().stream()
        .filter(pole -> pole.imaginary() >= 0)
        .sorted(Comparator.comparingDouble(pole -> -pole.real()));
  }

  private List<Double> onBothSides(NavigableSet<Double> frequencies) {
    if (!response.model().isReal()) {
      frequencies.addAll(frequencies.stream().map(omega -> 0.0 - omega).toList());
    }
    return List.copyOf(frequencies);
  }

  /** The crossings themselves, and the frequencies that test the stretches between them. */
  public List<Double> testing(NavigableSet<Double> crossings) {
    return Stream.concat(
            crossings.stream(),
            between(crossings).stream().flatMap(stretch -> stretch.frequencies().stream()))
        .toList();
  }

  /** The axis cut at the given frequencies, in increasing order; half of it for a real model. */
  public List<Stretch> between(NavigableSet<Double> crossings) {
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
    double end = Double.isFinite(to) ? to / 2 : Math.max(NEAR * from, FARTHEST * scale);
    List<Double> points = new ArrayList<>();
    for (double omega = from > 0 ? COARSE * from : response.slowestRate() / COARSE;
        omega < end;
        omega *= omega < ASYMPTOTIC * scale ? 10 : ASYMPTOTIC) {
      points.add(omega);
    }
    return points;
  }
}
