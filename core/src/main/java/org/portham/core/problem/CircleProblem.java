package org.portham.core.problem;

import static org.portham.core.algebra.Rounding.EPSILON;
import static org.portham.core.response.BracketRules.CLEARANCE;
import static org.portham.core.response.BracketRules.SHARE;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.NavigableSet;
import java.util.Optional;
import org.portham.api.Bracket;
import org.portham.api.Complex;
import org.portham.api.Limit;
import org.portham.api.spi.Context;
import org.portham.core.coordinates.EntryRounding;
import org.portham.core.coordinates.PreparedModel;
import org.portham.core.margin.BracketCheck.Witness;
import org.portham.core.margin.Crossings;
import org.portham.core.margin.Sample;
import org.portham.core.margin.UpperBound;
import org.portham.core.popov.Descent;
import org.portham.core.popov.IntervalTest;
import org.portham.core.popov.LocalSearch;
import org.portham.core.popov.PopovFunction;
import org.portham.core.popov.Probes;
import org.portham.core.popov.Widths;
import org.portham.core.popov.Witnesses;
import org.portham.core.response.Angles;
import org.portham.core.response.Contour;
import org.portham.core.response.FrequencyResponse;
import org.portham.core.response.Pole;

/**
 * The bounds on the margin of a discrete-time model whose ports carry power, at O(n²m) a step. Here
 * γ(ξ, θ) = λmin(T(z) + T(z)ᴴ) − ξ at z = (1 − ξ/2)·e^(iθ), and every frequency is an angle.
 */
final class CircleProblem {

  /** The first circle is so large that a chain of n delays gains no more than this on it. */
  private static final double MOST_GAIN = 1e30;

  private final FrequencyResponse response;
  private final Context context;
  private final PopovFunction popov;
  private final EntryRounding rounding;
  private final Pole outermost;
  private final IntervalTest intervalTest;

  /** For a model with states. */
  CircleProblem(PreparedModel prepared, Context context) {
    this.context = context;
    response = prepared.response();
    popov = new PopovFunction(response, Contour.CIRCLE, context);
    rounding = new EntryRounding(prepared, context);
    intervalTest = new IntervalTest(response, Contour.CIRCLE, popov, context);
    outermost = response.poles().outermost().orElseThrow();
  }

  /** 2(1 − |λ|) for the outermost pole, which Ξ cannot exceed. */
  UpperBound ceiling() {
    Complex pole = outermost.value();
    return new UpperBound(
        Contour.CIRCLE.level(pole),
        2 * (outermost.uncertainty() + EPSILON * Math.max(1, pole.abs())),
        new Limit.Pole(pole));
  }

  Sample gamma(double xi, double angle) {
    return popov.at(xi, angle);
  }

  /** How many roundings an entry is taken to carry. */
  double roundings() {
    return rounding.roundings();
  }

  /** The level at which a test would close the bracket under this bound. */
  double justBelow(UpperBound bound) {
    double width = SHARE * context.tolerance() * Math.abs(bound.xi());
    return Math.min(
        bound.xi() - Math.max(width, 2 * bound.rounding()), ceiling().xi() - clearance());
  }

  /** How far below the ceiling one must go to be surely below it. */
  private double clearance() {
    return Math.max(2 * ceiling().rounding(), CLEARANCE * outermost.displacement());
  }

  /** The bound, lowered for as long as a likely angle shows a violation just below it. */
  UpperBound loweredByGuesses(UpperBound start) {
    UpperBound bound = start;
    // Poles at zero allow any circle, but on a small one the response overflows.
    double radius = Math.pow(MOST_GAIN, -1.0 / response.model().states());
    while (response.model().ports() > 0) {
      double wanted = justBelow(bound);
      double level = Math.min(wanted, 2 * (1 - radius));
      Optional<Sample> violation =
          guesses(level).stream()
              .map(angle -> gamma(level, angle))
              .filter(Sample::isNegative)
              .min(Comparator.comparingDouble(Sample::value));
      if (violation.isPresent()) {
        bound = localOptimum(violation.get());
      } else if (level < wanted) {
        radius *= radius;
      } else {
        break;
      }
    }
    return bound;
  }

  /**
   * The crossing test by intervals, at the level nearest to ξ whose radius is a double. It names at
   * most one violation. Empty where a Cayley transform must decide.
   */
  Optional<Crossings> byIntervals(double xi) {
    context.progress(String.format(Locale.ROOT, "testing margin %.9g", xi));
    return intervalTest.at(2 * (1 - (1 - xi / 2)));
  }

  /** A bound below this level, if γ is negative at the angle or downhill from it. */
  Optional<UpperBound> boundNear(double xi, double angle) {
    return Optional.of(gamma(xi, angle))
        .filter(sample -> Double.isFinite(sample.value()))
        .map(new Descent(popov, context.tolerance())::from)
        .filter(Sample::isNegative)
        .map(this::localOptimum);
  }

  /** The witness of an upper end, evaluated anew. */
  Witness witness(Limit limit, double upper) {
    if (limit instanceof Limit.Pole claimed) {
      UpperBound ceiling = ceiling();
      double sensitivity = Math.max(ceiling.rounding(), rounding.of(outermost));
      double value = Contour.CIRCLE.level(claimed.pole()) - upper;
      return new Witness(
          response.resolvent().distanceToSpectrum(claimed.pole())
                  <= Witnesses.RESERVE * sensitivity + Math.sqrt(EPSILON)
              && Math.max(value, ceiling.xi() - upper) <= 2 * ceiling.rounding(),
          value,
          sensitivity);
    }
    return limit instanceof Limit.Frequency frequency && response.model().ports() > 0 && upper < 2
        ? Witnesses.onContour(Contour.CIRCLE, popov, rounding, upper, frequency.omega())
        : Witnesses.NONE;
  }

  /** Whether a saved bracket is narrow and not above the ceiling. */
  boolean isPlausible(Bracket saved, Witness witness) {
    UpperBound ceiling = ceiling();
    double ofPoles = ceiling.xi() - clearance() <= saved.upper() ? clearance() : 0;
    // A level below ε does not change the radius of the circle, however exact the entries are.
    double level = Math.max(Math.max(witness.sensitivity(), ofPoles), EPSILON);
    return Widths.isNarrowBelow(
        ceiling,
        saved,
        context,
        (bracket, tolerance) -> Widths.isWithin(bracket, tolerance, rounding, level));
  }

  /** Alternates a root in ξ with a local minimum in θ. */
  UpperBound localOptimum(Sample negative) {
    return new LocalSearch(popov, context)
        .optimum(
            negative,
            theta -> {
              double angle = Math.IEEEremainder(theta, 2 * Math.PI);
              return response.model().isReal() ? Math.abs(angle) : angle;
            });
  }

  /** A coarse grid, and the resonances nearest to the circle of this level. */
  private NavigableSet<Double> guesses(double xi) {
    NavigableSet<Double> angles = new Angles(response).grid(Probes.COARSE, Probes.COARSE);
    angles.addAll(List.of(0.0, Math.PI));

    response.resolvent().eigenvalues().stream()
        .filter(pole -> pole.imaginary() >= 0)
        .sorted(Comparator.comparingDouble(pole -> -pole.abs()))
        .limit(new Probes(response).affordableResonances())
        .forEach(
            pole -> {
              double centre = Contour.CIRCLE.position(pole);
              double width = 1 - pole.abs() / (1 - xi / 2);
              angles.addAll(List.of(centre - width, centre, centre + width));
            });
    if (!response.model().isReal()) {
      angles.addAll(angles.stream().map(angle -> 0.0 - angle).toList());
    }
    return angles;
  }
}
