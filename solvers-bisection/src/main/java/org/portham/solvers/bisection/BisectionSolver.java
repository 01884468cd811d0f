package org.portham.solvers.bisection;

import org.osgi.service.component.annotations.Component;
import org.portham.api.Bracket;
import org.portham.api.Limit;
import org.portham.api.Model;
import org.portham.api.spi.Context;
import org.portham.api.spi.PassivityRadiusSolver;
import org.portham.core.margin.Crossings;
import org.portham.core.margin.MarginProblem;
import org.portham.core.margin.Sample;
import org.portham.core.margin.UpperBound;

/**
 * Mehrmann and Van Dooren's bisection on the crossing test, for margins of either sign.
 *
 * <p>It takes one eigenproblem a bit, so about 30 for eight digits, and only one if a pole or D is
 * the limit. At the end, a root of γ at the last violating frequency sharpens the estimate.
 */
@Component
public final class BisectionSolver implements PassivityRadiusSolver {

  /** Ends further apart than this ratio are split by their exponents. */
  private static final double WIDE = 16;

  @Override
  public String id() {
    return "bisection";
  }

  @Override
  public String description() {
    return "Bisection on the crossing test: slow and simple";
  }

  @Override
  public int priority() {
    return 10;
  }

  @Override
  public Bracket solve(Model model, Context context) {
    MarginProblem problem = MarginProblem.of(model, context);
    Crossings crossings = problem.crossings(problem.justBelow(problem.ceiling()));
    if (crossings.isClear()) {
      return problem.bracket(crossings.lower(), problem.ceiling());
    }
    Sample violation = crossings.deepest();
    double proved = problem.floor();
    double tested = proved;
    while (tested < problem.justBelow(boundAt(violation, tested - proved))) {
      context.count(Context.Step.ITERATION);
      double level = split(tested, violation.xi());
      crossings = problem.crossings(level);
      if (crossings.isClear()) {
        tested = level;
        proved = Math.max(proved, crossings.lower());
      } else {
        violation = crossings.deepest();
      }
    }
    return problem.bracket(proved, problem.contract(violation));
  }

  /** The rounding is what the last clear test had to give up. */
  private static UpperBound boundAt(Sample violation, double rounding) {
    return new UpperBound(
        violation.xi(),
        Math.max(rounding, Math.ulp(violation.xi())),
        new Limit.Frequency(violation.omega()));
  }

  /** The midpoint, unless the bracket holds zero or spans decades, where halving would crawl. */
  private static double split(double lower, double upper) {
    if (lower < 0 && upper > 0) {
      return 0;
    }
    double near = Math.min(Math.abs(lower), Math.abs(upper));
    double far = Math.max(Math.abs(lower), Math.abs(upper));
    if (far <= WIDE * near) {
      return (lower + upper) / 2;
    }
    return Math.copySign(near == 0 ? far / WIDE : Math.sqrt(near) * Math.sqrt(far), lower + upper);
  }
}
