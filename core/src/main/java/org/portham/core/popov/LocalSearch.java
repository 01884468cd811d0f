package org.portham.core.popov;

import java.util.function.DoubleUnaryOperator;
import org.portham.api.Limit;
import org.portham.api.spi.Context;
import org.portham.core.margin.Sample;
import org.portham.core.margin.UpperBound;

/**
 * Lowers a bound on Ξ from one frequency, on the circle or on a fit. A solver is a plugin, and does
 * the same with the published steps of {@code MarginProblem}.
 */
public record LocalSearch(PopovCurve popov, Context context) {
  private static final int MOST_ALTERNATIONS = 60;

  /** The gain, as a share of the tolerance, below which an alternation is the last. */
  private static final double SETTLED = 1e-4;

  /** A root of γ in ξ, below a negative sample and at its frequency. */
  public UpperBound contract(Sample negative) {
    return new Contraction(popov).from(negative);
  }

  /**
   * Alternates a root in ξ with a local minimum in ω.
   *
   * @param name turns a frequency into the one that the limit gives
   */
  public UpperBound optimum(Sample negative, DoubleUnaryOperator name) {
    Descent descent = new Descent(popov, context.tolerance());
    Sample lowest = negative;
    UpperBound bound = contract(lowest);
    double gain = Double.POSITIVE_INFINITY;
    for (int count = 0;
        count < MOST_ALTERNATIONS && gain > SETTLED * context.tolerance() * Math.abs(bound.xi());
        count++) {
      context.count(Context.Step.ITERATION);
      Sample next = descent.from(popov.at(bound.xi(), lowest.omega()));
      if (!next.isNegative()) {
        break;
      }
      lowest = next;
      bound = contract(lowest);
      gain = lowest.xi() - bound.xi();
    }
    return new UpperBound(
        bound.xi(), bound.rounding(), new Limit.Frequency(name.applyAsDouble(lowest.omega())));
  }
}
