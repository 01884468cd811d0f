package org.portham.testkit.internal.precise;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.portham.api.Complex;

/** Where the poles of a real system lie, and the frequencies at which to look at it. */
public final class Poles {
  /** A pole below this share of the largest cannot be told from zero by its rough value. */
  private static final double NOISE = 1000 * Pencil.ROUNDING;

  private static final int SAMPLES_PER_DECADE = 3;

  /** A sample keeps this relative distance from the peak of a resonance that is sharper. */
  private static final double CLEARANCE = 1e-3;

  /** Rough values can misorder the poles that are nearest to the axis, so several are refined. */
  private static final int CANDIDATES = 3;

  private final List<Complex> rough;
  private final Pencil pencil;
  private final double highest;

  Poles(List<Complex> rough, Pencil pencil) {
    this.rough = rough;
    this.pencil = pencil;
    this.highest = rough.stream().mapToDouble(RoughEigenvalues::size).max().orElseThrow();
  }

  /** The largest modulus. */
  public double highest() {
    return highest;
  }

  /** The least modulus that is not zero. */
  public double lowest() {
    return rough.stream()
        .mapToDouble(RoughEigenvalues::size)
        .filter(size -> size > NOISE * highest)
        .min()
        .orElseThrow();
  }

  /** A grid from a decade below the poles to a decade above, and the flank of each resonance. */
  public List<Double> frequencies() {
    List<Double> frequencies = new ArrayList<>();
    double ratio = StrictMath.pow(10, 1.0 / SAMPLES_PER_DECADE);
    for (double omega = lowest() / 10; omega < 10 * ratio * highest; omega *= ratio) {
      frequencies.add(omega);
    }
    for (Complex pole : rough) {
      double width = Math.abs(pole.real());
      if (pole.imaginary() > Math.max(width, NOISE * highest)) {
        frequencies.add(pole.imaginary() + Math.max(width, CLEARANCE * pole.imaginary()));
      }
    }
    frequencies.sort(Comparator.naturalOrder());
    return frequencies;
  }

  /** −2 Re λ for the pole nearest to the guess: the bound that it sets on the margin. */
  public Measured boundNear(Complex guess) {
    Measured bound = pencil.poleNear(guess, 4 * Pencil.ROUNDING * highest);
    if (bound.equals(Measured.UNKNOWN)) {
      return bound;
    }
    // A pole that the pattern of A fixes at zero has only the error of our own arithmetic.
    double rounding = bound.rounding() + Pencil.ROUNDING * Pencil.ROUNDING * highest;
    // The first order fails at a double pole, which moves by the root of the rounding.
    return new Measured(
        bound.value(), Math.min(rounding, 4 * Math.sqrt(Pencil.ROUNDING) * highest));
  }

  /** The bounds that the rightmost few poles set. */
  public List<Measured> rightmostBounds() {
    return rough.stream()
        .filter(pole -> pole.imaginary() >= -Math.sqrt(Pencil.ROUNDING) * highest)
        .sorted(Comparator.comparingDouble(pole -> -pole.real()))
        .limit(CANDIDATES)
        .map(this::boundNear)
        .toList();
  }
}
