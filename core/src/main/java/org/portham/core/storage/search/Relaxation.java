package org.portham.core.storage.search;

import org.portham.api.Matrix;
import org.portham.core.algebra.ExtendedMatrix;
import org.portham.core.algebra.Rounding;

/**
 * The loss that is added to a model, so that its inequality W(X) ⪰ 0 holds strictly. To ask for the
 * level ξ, add −ξ/2 to every state and port.
 *
 * @param damping α, with which A becomes A − αI
 * @param ports a diagonal matrix that is added to D
 * @param centre a rate σ in the middle of the poles, at which time is made discrete
 * @param contraction η, by which the discrete state shrinks each step. That adds the damping η(σ +
 *     ω²/σ) at the frequency ω, which is at least 2η of that frequency, as rounding demands.
 */
record Relaxation(double damping, Matrix ports, double centre, double contraction) {
  /** The geometric mean, moved so that √(2σ) is a power of two. */
  static double centreOf(double slowest, double fastest) {
    double root =
        Rounding.nearestPowerOfTwo(Math.sqrt(2 * Math.sqrt(slowest) * Math.sqrt(fastest)));
    return root * root / 2;
  }

  /** Twice the most that this adds to 𝒮 + 𝒮ᴴ in coordinates where X = I. */
  ExtendedMatrix slackIn(ExtendedCoordinates coordinates) {
    int n = coordinates.states();
    ExtendedMatrix rates = coordinates.system().block(0, 0, n, n + coordinates.ports());
    Matrix constant =
        Matrix.blockDiagonal(Matrix.identity(n).times(damping + contraction * centre), ports);
    return rates.gram().times(contraction / centre).plus(ExtendedMatrix.of(constant)).times(4);
  }
}
