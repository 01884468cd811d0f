package org.portham.testkit.internal.physical;

import org.portham.api.Description;
import org.portham.api.Matrix;

/** Butterworth and Chebyshev LC ladders, low-pass or band-pass, with up to two terminations. */
final class Filters {
  private Filters() {}

  /** Shunt arms have a voltage as their state, and the series arms between them a current. */
  static Description generate(Dice dice) {
    int arms = dice.between(3, 15);
    double omega = 2 * Math.PI * dice.magnitude(1e3, 1e10);
    double ohms = dice.chance(0.6) ? 50 : dice.magnitude(4, 600);
    boolean bandPass = dice.chance(0.4);
    double bandwidth = bandPass ? omega * dice.magnitude(0.01, 0.5) : omega;
    double[] prototype = prototype(arms, dice.chance(0.5) ? 0 : dice.magnitude(0.01, 1));
    int firstShunt = dice.between(0, 1);
    int n = bandPass ? 2 * arms : arms;
    double[] elements = new double[n];
    double[] levels = new double[arms];
    double[][] a = new double[n][n];
    for (int k = 0; k < arms; k++) {
      levels[k] = k % 2 == firstShunt ? 1 / ohms : ohms;
      elements[k] = prototype[k] * levels[k] / bandwidth;
      if (k > 0) {
        couple(a, k - 1, k);
      }
      if (bandPass) {
        // The element of the other kind that tunes the arm to the centre of the band.
        elements[arms + k] = 1 / (omega * omega * elements[k]);
        couple(a, k, arms + k);
      }
    }
    int last = arms - 1;
    int terminations = dice.between(0, 2);
    a[last][last] = terminations > 0 ? -levels[last] : 0;
    a[0][0] = terminations > 1 ? -levels[0] : 0;
    int ports = dice.between(1, 2);
    return Descriptors.keptOrDivided(
        Descriptors.collocated(
            Matrix.diagonal(elements),
            Matrix.of(a),
            Matrix.generate(n, ports, (i, port) -> i == port * last ? 1 : 0),
            dice.feedthrough(ports, 1e-3 / levels[0], 1 / levels[0])),
        dice);
  }

  private static void couple(double[][] a, int i, int j) {
    a[i][j] = -1;
    a[j][i] = 1;
  }

  /** The elements for 1 Ω and 1 rad/s: Butterworth's without ripple, otherwise Chebyshev's. */
  private static double[] prototype(int order, double rippleInDecibels) {
    double[] g = new double[order];
    double beta = -StrictMath.log(StrictMath.tanh(rippleInDecibels * StrictMath.log(10) / 40));
    double gamma = StrictMath.sinh(beta / (2 * order));
    double previous = 0;
    for (int k = 0; k < order; k++) {
      double sine = StrictMath.sin((2 * k + 1) * Math.PI / (2 * order));
      double between = StrictMath.sin(k * Math.PI / order);
      if (rippleInDecibels == 0) {
        g[k] = 2 * sine;
      } else if (k == 0) {
        g[k] = 2 * sine / gamma;
      } else {
        g[k] = 4 * previous * sine / ((gamma * gamma + between * between) * g[k - 1]);
      }
      previous = sine;
    }
    return g;
  }
}
