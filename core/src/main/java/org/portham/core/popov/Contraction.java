package org.portham.core.popov;

import org.portham.api.Limit;
import org.portham.api.UnreliableResultException;
import org.portham.core.margin.Sample;
import org.portham.core.margin.UpperBound;

/** Lowers ξ at a fixed frequency to a root of γ(·, ω), which bounds Ξ from above. */
public record Contraction(PopovCurve popov) {

  /** Near a pole Newton's step is tiny, so the search for the other sign must grow fast. */
  private static final double GROWTH = 8;

  /** The first step goes this far beyond Newton's, to land on the other side of the root. */
  private static final double OVERSHOOT = 1.5;

  /** At an ordinary root ∂γ/∂ξ is about −1 or steeper. */
  private static final double ORDINARY_SLOPE = -0.1;

  /** Within this share of the distance to the nearest pole, γ is its tangent. */
  private static final double LINEAR = 1e-6;

  public UpperBound from(Sample start) {
    if (!start.isNegative()) {
      throw new IllegalArgumentException(
          "A contraction must start where gamma is negative: " + start);
    }
    double omega = start.omega();
    Sample negative = start;
    double newton = Math.abs(start.value() / start.xiSlope());
    double step = Math.max(OVERSHOOT * Math.min(newton, -start.value()), 4 * Math.ulp(start.xi()));
    // γ grows like −ξ far to the left, so this ends.
    Sample other = popov.at(start.xi() - step, omega);
    while (!other.isPositive()) {
      negative = other.isNegative() ? other : negative;
      step *= GROWTH;
      if (!Double.isFinite(step)) {
        throw new UnreliableResultException(
            "The Popov function has no root at " + omega + " rad/s");
      }
      other = popov.at(negative.xi() - step, omega);
    }
    Sample root =
        new SignChange(xi -> popov.at(xi, omega), Sample::xi, Sample::xiSlope)
            .between(negative, other);
    return new UpperBound(root.xi(), uncertainty(root, negative), new Limit.Frequency(omega));
  }

  /** How far above the root γ is surely negative. */
  private double uncertainty(Sample root, Sample negative) {
    double most = negative.xi() - root.xi();
    double above =
        Math.max(
            2 * (root.error() + Math.abs(root.value())) / Math.abs(root.xiSlope()),
            2 * Math.ulp(root.xi()));
    // At a clean root with an ordinary slope the tangent is exact, and the final check tests it
    // anyway.
    boolean clean =
        Math.abs(root.value()) <= root.error()
            && root.xiSlope() < ORDINARY_SLOPE
            && above < LINEAR * popov.localScale(root.xi(), root.omega());
    while (!clean && above < most && !popov.at(root.xi() + above, root.omega()).isNegative()) {
      above *= 4;
    }
    return above < most ? above : most;
  }
}
