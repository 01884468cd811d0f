package org.portham.core.storage.search;

import java.util.List;
import java.util.Optional;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.core.algebra.Algebra;
import org.portham.core.algebra.Rounding;
import org.portham.core.response.FrequencyResponse;
import org.portham.core.response.PortPower;

/**
 * How strictly the inequality of M_ξ can be made to hold: W(X) ⪰ diag(constant·I + quadratic·X²,
 * 0). The constant term keeps the least solution away from singular, and the quadratic one keeps
 * the greatest solution finite.
 *
 * <p>With G = (iωI − A)⁻¹, a solution exists if at every frequency 4·constant·(GB)ᴴ(GB) ⪯ Φ,
 * 4·quadratic·(CG)(CG)ᴴ ⪯ Φ and 4·constant·quadratic·‖G‖² ≤ 1. These are sampled, so the caller
 * must be ready to shrink the result.
 */
record Strictness(double constant, double quadratic) {

  /** The factor four above, and half as much again for what sampling misses. */
  private static final double RESERVE = 6;

  static Strictness sampled(
      FrequencyResponse response, double xi, List<Double> frequencies, Algebra algebra) {
    double constant = response.frequencyScale() + Math.abs(xi);
    double quadratic = constant;
    double product = constant * constant;
    Matrix ports = Matrix.identity(response.model().ports());
    for (double omega : frequencies) {
      Complex s = PortPower.point(xi, omega);
      Matrix states = response.states(s);
      Matrix transfer = response.transfer(states);
      Matrix popov = transfer.hermitianPart().times(2).plusIdentity(-xi);
      // At the tightest frequency Φ can be lost in rounding, and that one must not be skipped.
      Optional<Matrix> factor =
          algebra
              .cholesky(popov)
              .or(
                  () ->
                      algebra.nearlyCholesky(
                          popov.plusIdentity(Rounding.EPSILON * transfer.norm())));
      if (factor.isPresent()) {
        constant = Math.min(constant, room(algebra.divideByUpper(states, factor.get()).norm()));
        quadratic =
            Math.min(
                quadratic,
                room(algebra.divideByUpper(response.costates(s, ports), factor.get()).norm()));
      }
      product = Math.min(product, room(response.resolvent().norm(s)) / 2);
    }
    if (constant * quadratic <= product) {
      return new Strictness(constant, quadratic);
    }
    double cap = Math.max(Math.sqrt(product), product / Math.min(constant, quadratic));
    return new Strictness(Math.min(constant, cap), Math.min(quadratic, cap));
  }

  Strictness times(double factor) {
    return new Strictness(constant * factor, quadratic * factor);
  }

  private static double room(double gain) {
    return 1 / (RESERVE * gain * gain);
  }
}
