package org.portham.core.fit;

import static org.portham.core.algebra.Rounding.EPSILON;
import static org.portham.core.response.BracketRules.LEAST_SLOPE;
import static org.portham.core.response.BracketRules.SHARE;
import static org.portham.core.response.BracketRules.WIDEST_BOUNDARY;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.portham.api.Bracket;
import org.portham.api.Complex;
import org.portham.api.Limit;
import org.portham.api.Margin;
import org.portham.api.Survey;
import org.portham.api.Verdict;
import org.portham.api.spi.Context;
import org.portham.core.margin.Sample;
import org.portham.core.margin.UpperBound;
import org.portham.core.modal.IntervalProof;
import org.portham.core.popov.LocalSearch;
import org.portham.core.response.BracketRules;

/**
 * The margin of a fit by expansion and contraction, with the {@link IntervalProof} as its crossing
 * test. The proof either confirms the level just below the bound, or supplies one of the deepest
 * violations to start again from. Frequencies and poles are in the problem's unit.
 *
 * @param upperWitness and {@code sensitivity} as in a {@link Margin}
 */
public record FitMargin(
    Bracket bracket, double upperWitness, double sensitivity, List<Survey.Step> path) {

  /** The factor by which the gap below the bound grows while rounding hides the sign of γ. */
  private static final double GROWTH = 8;

  /** A line this many roundings of a pole away from it has frequencies between them to test. */
  private static final double CLEARANCE = 32;

  /**
   * With both ends checked, and the verdict near zero decided.
   *
   * @throws ProofGaveWay if there is no such bracket
   */
  public static FitMargin of(FitProblem problem, Context context) {
    return new Search(problem, context).run();
  }

  private static final class Search {
    private final FitProblem problem;
    private final Context context;
    private final FitPopov popov;
    private final List<UpperBound> ceilings;
    private final List<Survey.Step> path = new ArrayList<>();

    Search(FitProblem problem, Context context) {
      this.problem = problem;
      this.context = context;
      popov = new FitPopov(problem, context);
      Sample direct = popov.at(0, Double.POSITIVE_INFINITY);
      Complex pole = problem.rightmost();
      ceilings =
          List.of(
              new UpperBound(direct.value(), direct.error(), new Limit.Feedthrough()),
              new UpperBound(
                  0.0 - 2 * pole.real(),
                  2 * EPSILON * Math.abs(pole.real()),
                  new Limit.Pole(pole)));
    }

    FitMargin run() {
      UpperBound bound = noted(ceilings.get(0).min(ceilings.get(1)));
      double widening = 1;
      for (int start = 0; start < BracketRules.mostStarts(problem.fit().states()); start++) {
        double level = bound.xi() - widening * (bound.xi() - justBelow(bound));
        context.progress(String.format(Locale.ROOT, "testing margin %.9g", level));
        IntervalProof.Decision decision = problem.proof(level, context).decide();
        if (decision.finding() == IntervalProof.Finding.PROVED) {
          path.add(new Survey.Step(level, false, OptionalDouble.empty()));
          return judged(new Bracket(level, bound.xi(), bound.upper(), bound.limit()));
        }
        Sample lowest = popov.at(level, decision.omega());
        if (lowest.isNegative() && Double.isFinite(lowest.omega())) {
          bound = noted(new LocalSearch(popov, context).optimum(lowest, problem::named));
          widening = 1;
        } else if (decision.finding() == IntervalProof.Finding.TOO_LONG) {
          throw ProofGaveWay.tooLong();
        } else if (problem.atAnyCost() && bound.xi() - level < WIDEST_BOUNDARY * size(bound)) {
          widening *= GROWTH;
        } else {
          break;
        }
      }
      throw new ProofGaveWay("Rounding hides the sign of the Popov function below " + bound.xi());
    }

    /** Below the bound by the tolerance, and surely below both ceilings. */
    private double justBelow(UpperBound bound) {
      double level =
          bound.xi()
              - Math.max(SHARE * context.tolerance() * Math.abs(bound.xi()), clearance(bound));
      for (UpperBound ceiling : ceilings) {
        level = Math.min(level, ceiling.xi() - clearance(ceiling));
      }
      return level;
    }

    private double clearance(UpperBound bound) {
      double clearance =
          bound.limit() instanceof Limit.Pole limit
              ? CLEARANCE * EPSILON * limit.pole().abs()
              : 2 * bound.rounding();
      return Math.abs(bound.xi()) > clearance
          ? clearance
          : Math.max(clearance, problem.zeroLevel());
    }

    /** The bound, or if that is about zero, the larger of the model's gain and its slowest rate. */
    private double size(UpperBound bound) {
      double slowest =
          problem.form().poles().stream()
              .mapToDouble(Complex::abs)
              .filter(rate -> rate > 0)
              .min()
              .orElse(0);
      return Math.max(
          Math.abs(bound.xi()),
          Math.max(slowest, problem.form().d().norm() + problem.zeroLevel() / EPSILON));
    }

    private FitMargin judged(Bracket found) {
      boolean nearZero =
          Verdict.of(found) == Verdict.PASSIVE
              || Math.abs(found.estimate()) <= problem.roundings() * sensitivity(found);
      if (nearZero && !problem.atAnyCost()) {
        throw new ProofGaveWay("The margin is within rounding of zero");
      }
      Bracket bracket = nearZero ? new FitViolations(popov).verdictOn(found) : found;
      return new FitMargin(bracket, witness(bracket), sensitivity(bracket), List.copyOf(path));
    }

    /** The limit, evaluated anew. */
    private double witness(Bracket bracket) {
      if (!(bracket.limit() instanceof Limit.Frequency limit)) {
        return ceilings.get(bracket.limit() instanceof Limit.Pole ? 1 : 0).xi() - bracket.upper();
      }
      // γ need not stay negative above its root, and a witness lower down proves more.
      return Stream.of(bracket.upper(), bracket.estimate())
          .map(xi -> popov.at(xi, limit.omega()))
          .filter(sample -> sample.value() <= sample.error())
          .findFirst()
          .orElseThrow(
              () ->
                  new ProofGaveWay(
                      "The upper end " + bracket.upper() + " does not follow from " + limit))
          .value();
    }

    private double sensitivity(Bracket bracket) {
      if (bracket.limit() instanceof Limit.Pole limit) {
        return EPSILON * limit.pole().abs();
      }
      double omega =
          bracket.limit() instanceof Limit.Frequency limit
              ? limit.omega()
              : Double.POSITIVE_INFINITY;
      double slope = Math.abs(popov.at(bracket.estimate(), omega).xiSlope());
      return popov.sensitivity(bracket.estimate(), omega) / Math.max(LEAST_SLOPE, slope);
    }

    private UpperBound noted(UpperBound bound) {
      path.add(
          new Survey.Step(
              bound.upper(),
              true,
              bound.limit() instanceof Limit.Frequency limit
                  ? OptionalDouble.of(limit.omega())
                  : OptionalDouble.empty()));
      return bound;
    }
  }
}
