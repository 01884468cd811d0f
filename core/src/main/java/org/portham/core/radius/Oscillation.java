package org.portham.core.radius;

import org.portham.api.Matrix;
import org.portham.core.algebra.Vectors;

/**
 * A steady oscillation z = (x, u) at one frequency that a perturbation could make lossless.
 *
 * <p>With the force w = (iωI − A)x − Bu that it still needs and the power p = Re uᴴy that it still
 * absorbs, every storage matrix obeys ρ² ≤ (‖w‖² + 2tp − t²‖u‖²)/‖z‖², where t &gt; 0 is that
 * matrix's own scale.
 */
record Oscillation(double omega, Matrix state, Matrix input, Matrix force, double power) {

  /** The bound on ρ² at scale t. */
  double bound(double t) {
    return (square(force.norm()) + t * (2 * power - t * square(input.norm()))) / square(length());
  }

  /** Has the sign of the slope in ω of the lowest bound, if this is the lowest. */
  double frequencySlope() {
    return -Vectors.inner(force, state).imaginary() / square(length());
  }

  /** Negative if the bound rises with t. */
  double descent(double t) {
    return t * square(input.norm()) - power;
  }

  /**
   * The ends of the interval of t on which the bound is at least the level; NaN if there is none.
   */
  double[] scalesAbove(double level) {
    double curvature = square(input.norm());
    double constant = square(force.norm()) - level * square(length());
    if (curvature == 0) {
      return constant >= 0
          ? new double[] {0, Double.POSITIVE_INFINITY}
          : new double[] {Double.NaN, Double.NaN};
    }
    double root = Math.sqrt(power * power + curvature * constant);
    return power > 0
        ? new double[] {Math.max(0, -constant / (power + root)), (power + root) / curvature}
        : new double[] {0, constant > 0 ? constant / (root - power) : Double.NaN};
  }

  /** The least Δ𝒮 that supplies the force and cancels the power; its norm² is the bound's peak. */
  Matrix perturbation() {
    Matrix portChange = input.norm() == 0 ? input : input.times(power / square(input.norm()));
    return force.above(portChange).times(state.above(input).adjoint()).times(-1 / square(length()));
  }

  double perturbationNorm() {
    return Math.hypot(force.norm(), input.norm() == 0 ? 0 : power / input.norm()) / length();
  }

  private double length() {
    return Math.hypot(state.norm(), input.norm());
  }

  private static double square(double value) {
    return value * value;
  }
}
