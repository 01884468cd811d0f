package org.portham.solvers.improved;

import java.util.Comparator;
import org.osgi.service.component.annotations.Component;
import org.portham.api.Bracket;
import org.portham.api.Model;
import org.portham.api.UnreliableResultException;
import org.portham.api.spi.Context;
import org.portham.api.spi.PassivityRadiusSolver;
import org.portham.core.margin.Crossings;
import org.portham.core.margin.MarginProblem;
import org.portham.core.margin.Sample;
import org.portham.core.margin.UpperBound;

/**
 * Mehrmann and Van Dooren's improved method: test just below the upper bound, take the midpoint ω̂
 * of the widest violated band, and lower the bound to the root of γ(·, ω̂). It converges
 * quadratically.
 *
 * <p>Three safeguards are added. The root comes from a bracketed search and not from an
 * eigenproblem in ξ, whose real eigenvalues rounding can hide. The deepest band is tried beside the
 * widest. And when the steps stop shrinking fast, the next test bisects the bracket.
 */
@Component
public final class ImprovedSolver implements PassivityRadiusSolver {

  /** Bisection alone would be done long before. */
  private static final int MOST_TESTS = 400;

  @Override
  public String id() {
    return "improved";
  }

  @Override
  public String description() {
    return "The midpoint method with safeguards: a few eigenproblems";
  }

  @Override
  public int priority() {
    return 50;
  }

  @Override
  public Bracket solve(Model model, Context context) {
    MarginProblem problem = MarginProblem.of(model, context);
    UpperBound bound = problem.ceiling();
    double lower = problem.floor();
    double previousGain = Double.POSITIVE_INFINITY;
    int slowSteps = 0;
    for (int test = 0; test < MOST_TESTS; test++) {
      context.count(Context.Step.ITERATION);
      double closing = problem.justBelow(bound);
      double level =
          slowSteps < 3
              ? closing
              : Math.min(closing, bisectionLevel(lower, bound.xi(), previousGain));
      Crossings crossings = problem.crossings(level);
      if (crossings.isClear()) {
        lower = Math.max(lower, crossings.lower());
        if (level == closing) {
          return problem.bracket(lower, bound);
        }
        slowSteps = 0;
      } else {
        UpperBound next = midpointBound(problem, crossings, level);
        double gain = bound.xi() - next.xi();
        slowSteps = gain > previousGain / 4 ? slowSteps + 1 : 0;
        previousGain = gain;
        bound = next;
      }
    }
    throw new UnreliableResultException(
        "The midpoint method did not converge; try the solver 'bisection'");
  }

  /** The middle of the bracket; but the first lower end can be decades away, so not that far. */
  private static double bisectionLevel(double lower, double upper, double gain) {
    return Math.max((lower + upper) / 2, upper - Math.max(16 * gain, Math.abs(upper) / 2));
  }

  private static UpperBound midpointBound(
      MarginProblem problem, Crossings crossings, double level) {
    Crossings.Violation widest =
        crossings.violations().stream()
            .max(Comparator.comparingDouble(band -> band.to() - band.from()))
            .orElseThrow();
    UpperBound bound = problem.contract(crossings.deepest());
    double middle = (widest.from() + widest.to()) / 2;
    Sample midpoint = Double.isFinite(middle) ? problem.gamma(level, middle) : widest.deepest();
    return midpoint.isNegative() ? bound.min(problem.contract(midpoint)) : bound;
  }
}
