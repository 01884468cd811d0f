package org.portham.core.margin;

/**
 * Finds a local minimum of γ(ξ, ·): downhill in growing steps until the slope turns, then by the
 * secant method on the slope. A least eigenvalue has kinks only at its maxima, so this is fast.
 */
record Descent(PopovFunction popov, double tolerance) {
  private static final int MOST_STEPS = 60;

  Sample from(Sample start) {
    double xi = start.xi();
    double step = (start.omegaSlope() > 0 ? -0.05 : 0.05) * popov.localScale(xi, start.omega());
    Sample best = start;
    for (int count = 0; count < MOST_STEPS; count++) {
      Sample next = popov.at(xi, best.omega() + step);
      if (!(next.value() < best.value() && next.omegaSlope() * step < 0)) {
        return narrow(best, next);
      }
      boolean flat = best.value() - next.value() <= negligible(next) && count > 8;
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
      double omega = near.omega() + width * (turned && count % 4 != 3 ? secant : 0.5);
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
    return 1e-5 * (tolerance * Math.abs(sample.xi() * sample.xiSlope()) + Math.abs(sample.value()))
        + 1e-3 * sample.error();
  }
}
