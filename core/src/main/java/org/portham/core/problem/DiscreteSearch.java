package org.portham.core.problem;

import static org.portham.core.response.BracketRules.WIDEST_BOUNDARY;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.portham.api.Bracket;
import org.portham.api.Complex;
import org.portham.api.Limit;
import org.portham.api.Model;
import org.portham.api.Survey;
import org.portham.api.UnreliableResultException;
import org.portham.api.spi.Context;
import org.portham.core.algebra.Algebra;
import org.portham.core.coordinates.Origin;
import org.portham.core.coordinates.PreparedModel;
import org.portham.core.kinds.Cayley;
import org.portham.core.margin.Crossings;
import org.portham.core.margin.UpperBound;
import org.portham.core.response.BracketRules;
import org.portham.core.response.Contour;

/**
 * Brackets the margin of a discrete-time model whose ports carry power. Frequencies are angles.
 *
 * <p>A local search on the circle finds the upper end. The solver then tests the level just below
 * it on a Cayley transform, and either confirms it or supplies an angle to start again from, so it
 * nearly always runs once. Within rounding of zero its verdict on the level zero decides.
 *
 * <p>For a large model the proof by intervals may test the level first, on the circle itself.
 */
final class DiscreteSearch {

  private final PreparedModel prepared;
  private final CircleProblem circle;
  private final Context context;
  private final List<Survey.Step> path = new ArrayList<>();
  private @Nullable Cayley ofModel;
  private @Nullable LevelTest last;

  DiscreteSearch(PreparedModel prepared, Context context) {
    this.prepared = prepared;
    this.context = context;
    circle = new CircleProblem(prepared, context);
  }

  CircleProblem circle() {
    return circle;
  }

  List<Survey.Step> path() {
    return List.copyOf(path);
  }

  /** The test that closed the latest bracket; none if the intervals did. */
  Optional<LevelTest> lastTest() {
    return Optional.ofNullable(last);
  }

  /** The transform of the model itself, in which the rounding of the discrete entries counts. */
  Cayley ofModel() {
    if (ofModel == null) {
      ofModel =
          Cayley.of(prepared, 0, OptionalDouble.empty(), Algebra.of(context)).declared(context);
    }
    return ofModel;
  }

  /** The transform at a level, with its centre away from this limit. */
  Cayley at(double xi, Limit limit) {
    Cayley cayley = Cayley.of(prepared, xi, angleOf(limit), Algebra.of(context));
    Origin.derive(cayley.continuous(), prepared.given(), context);
    return cayley;
  }

  /** With the proof by intervals standing in for the solver where it can, if that is allowed. */
  Bracket bracket(BiFunction<Model, Context, Bracket> solver, boolean byIntervals) {
    UpperBound bound = noted(circle.ceiling());
    boolean violates = false;
    for (int start = 0; start < BracketRules.mostStarts(prepared.given().states()); start++) {
      context.progress("searching the frequencies");
      bound = noted(circle.loweredByGuesses(bound));
      double lower = Double.NEGATIVE_INFINITY;
      if (violates || !isNearZero(bound)) {
        Crossings found =
            byIntervals ? circle.byIntervals(circle.justBelow(bound)).orElse(null) : null;
        if (found != null && !found.isClear()) {
          bound = noted(circle.localOptimum(found.deepest()));
          continue;
        }
        if (found != null
            && found.lower() <= bound.xi()
            && (found.lower() > 0 || bound.upper() < 0)) {
          last = null;
          return closed(found.lower(), bound);
        }
        LevelTest test = test(at(circle.justBelow(bound), bound.limit()), solver);
        Optional<UpperBound> better = test.isRefuted() ? boundFrom(test) : Optional.empty();
        if (better.isPresent()) {
          bound = better.get();
          continue;
        }
        lower = test.lower();
        if (Double.isFinite(lower) && (lower > 0 || bound.upper() < 0)) {
          return closed(lower, bound);
        }
      }
      LevelTest atZero = test(ofModel(), solver);
      if (!atZero.isRefuted()) {
        return onBoundary(Math.max(lower, atZero.lower()), bound);
      }
      if (violates) {
        break;
      }
      violates = true;
      bound = boundFrom(atZero).map(bound::min).orElse(bound);
    }
    throw undecided(bound);
  }

  private Bracket closed(double lower, UpperBound bound) {
    path.add(new Survey.Step(lower, false, OptionalDouble.empty()));
    return new Bracket(lower, bound.xi(), bound.upper(), bound.limit());
  }

  private boolean isNearZero(UpperBound bound) {
    double sensitivity = circle.witness(bound.limit(), bound.upper()).sensitivity();
    return Math.abs(bound.xi()) <= bound.rounding() + circle.roundings() * sensitivity;
  }

  private LevelTest test(Cayley cayley, BiFunction<Model, Context, Bracket> solver) {
    last = LevelTest.of(cayley, solver, context);
    return last;
  }

  /** On the circle of the test, or else on the larger one through its witness, or in its bands. */
  private Optional<UpperBound> boundFrom(LevelTest refuted) {
    if (prepared.given().ports() == 0) {
      return Optional.empty();
    }
    double xi = Math.min(refuted.cayley().xi(), circle.justBelow(circle.ceiling()));
    Complex witness = refuted.witness();

    double angle = Contour.CIRCLE.position(witness);
    return circle
        .boundNear(xi, angle)
        .or(() -> circle.boundNear(Math.min(xi, Contour.CIRCLE.level(witness)), angle))
        .or(
            () ->
                refuted.bands(context).stream()
                    .flatMap(band -> circle.boundNear(xi, (band.from() + band.to()) / 2).stream())
                    .reduce(UpperBound::min));
  }

  private Bracket onBoundary(double lower, UpperBound bound) {
    Bracket bracket =
        new Bracket(
            Math.min(Math.min(lower, 0), bound.xi()),
            bound.xi(),
            Math.max(bound.upper(), 0),
            bound.limit());
    if (bracket.width() > WIDEST_BOUNDARY) {
      throw undecided(bound);
    }
    path.add(new Survey.Step(bracket.lower(), false, OptionalDouble.empty()));
    return bracket;
  }

  private UpperBound noted(UpperBound bound) {
    path.add(
        new Survey.Step(
            bound.upper(),
            true,
            bound.limit() instanceof Limit.Frequency
                ? angleOf(bound.limit())
                : OptionalDouble.empty()));
    return bound;
  }

  static OptionalDouble angleOf(Limit limit) {
    if (limit instanceof Limit.Pole pole) {
      return OptionalDouble.of(Contour.CIRCLE.position(pole.pole()));
    }
    return limit instanceof Limit.Frequency frequency
        ? OptionalDouble.of(frequency.omega())
        : OptionalDouble.empty();
  }

  private static UnreliableResultException undecided(UpperBound bound) {
    return new UnreliableResultException(
        "The model is too ill-conditioned for a verdict: its margin is at most "
            + (float) bound.upper()
            + ", and rounding hides whether it is negative");
  }
}
