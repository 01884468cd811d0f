package org.portham.core.popov;

import org.portham.core.margin.Sample;

/**
 * Finds a local minimum of γ(ξ, ·): downhill in growing steps until the slope turns, then by the
 * secant method on the slope. A least eigenvalue has kinks only at its maxima, so this is fast.
 */
public record Descent(PopovCurve popov, double tolerance) {
  /** Enough for halving to use up the digits of a double. */
  private static final int MOST_STEPS = 60;

  /** The first step, as a share of the distance to the nearest pole. */
  private static final double FIRST_STEP = 0.05;

  /** After so many steps they have their full length, so one that gains nothing is on a plateau. */
  private static final int GROWING_STEPS = 8;

  /** Every so many steps is a halving, since the secant method can creep up from one side. */
  private static final int HALVING_PERIOD = 4;

  /** The share of the tolerance, or of γ, that is not worth another step. */
  private static final double NEGLIGIBLE = 1e-5;

  /** The same for the rounding level, which is a bound and far above the usual error. */
  private static final double NEGLIGIBLE_OF_ROUNDING = 1e-3;

  public Sample from(Sample start) {
    double xi = start.xi();
    double step =
        (start.omegaSlope() > 0 ? -FIRST_STEP : FIRST_STEP) * popov.localScale(xi, start.omega());
    Sample best = start;
    for (int count = 0; count < MOST_STEPS; count++) {
      Sample next = popov.at(xi, best.omega() + step);
      if (!(next.value() < best.value() && next.omegaSlope() * step < 0)) {
        return narrow(best, next);
      }
      boolean flat = best.value() - next.value() <= negligible(next) && count > GROWING_STEPS;
      best = next;
      if (flat) {
        break;
      }
      step = Math.copySign(Math.min(2 * Math.abs(step), popov.localScale(xi, best.omega())), step);
    }
    return best;
  }

  /** The minimum between two samples, of which the first slopes down towards the second. */
  private Sample narrow(Sample near, Sample far) {
    Sample best = far.value() < near.value() ? far : near;
    for (int count = 0; count < MOST_STEPS; count++) {
      double width = far.omega() - near.omega();
      boolean turned = far.omegaSlope() * width > 0;
      double curvature = (far.omegaSlope() - near.omegaSlope()) / width;
      // What is left to gain: by the parabola through both slopes, or else by the tangent.
      double gain =
          turned
              ? best.omegaSlope() * best.omegaSlope() / curvature
              : Math.abs(near.omegaSlope() * width);
      double secant = near.omegaSlope() / (near.omegaSlope() - far.omegaSlope());
      double omega =
          near.omega() + width * (turned && (count + 1) % HALVING_PERIOD != 0 ? secant : 0.5);
      if (!(gain > negligible(best)) || omega == near.omega() || omega == far.omega()) {
        break;
      }
      Sample next = popov.at(near.xi(), omega);
      best = next.value() < best.value() ? next : best;
      if (next.omegaSlope() * width < 0
          && next.value() <= near.value() + near.error() + next.error()) {
        near = next;
      } else {
        far = next;
      }
    }
    return best;
  }

  /**
   * A change of γ that moves its root in ξ by far less than the tolerance, or that is lost in γ.
   */
  private double negligible(Sample sample) {
    return NEGLIGIBLE
            * (tolerance * Math.abs(sample.xi() * sample.xiSlope()) + Math.abs(sample.value()))
        + NEGLIGIBLE_OF_ROUNDING * sample.error();
  }
}
