package org.portham.core.coordinates;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.api.Model;

/**
 * Reads a diagonal storage matrix off a model whose equations were each divided by a capacitance,
 * an inductance or a mass.
 *
 * <p>In such a model xᵢ·Bᵢₖ = Cₖᵢ at the ports, and xᵢ·|Aᵢⱼ| = xⱼ·|Aⱼᵢ| for each coupling, whether
 * it loses energy or not. The result is only a guess. O(n²).
 */
final class DiagonalStorage {
  private DiagonalStorage() {}

  /** The square roots of the diagonal. */
  static double[] scales(Model model) {
    int n = model.states();
    double[] scales = new double[n];
    for (int k = 0; k < model.ports(); k++) {
      for (int i = 0; i < n; i++) {
        spread(model.a(), i, rootOfRatio(model.c().get(k, i), model.b().get(i, k)), scales);
      }
    }
    for (int i = 0; i < n; i++) {
      spread(model.a(), i, 1, scales);
    }
    return scales;
  }

  /** Gives a state that has no scale yet this one, and passes it on along the couplings. */
  private static void spread(Matrix a, int start, double scale, double[] scales) {
    if (scales[start] > 0 || !isUsable(scale)) {
      return;
    }
    scales[start] = scale;
    Deque<Integer> reached = new ArrayDeque<>(List.of(start));
    while (!reached.isEmpty()) {
      int i = reached.remove();
      for (int j = 0; j < scales.length; j++) {
        double next = scales[j] > 0 ? 0 : scales[i] * rootOfRatio(a.get(i, j), a.get(j, i));
        if (isUsable(next)) {
          scales[j] = next;
          reached.add(j);
        }
      }
    }
  }

  private static double rootOfRatio(Complex numerator, Complex denominator) {
    return Math.sqrt(numerator.abs() / denominator.abs());
  }

  /** X and its inverse must both fit a double. */
  private static boolean isUsable(double scale) {
    return Double.isFinite(scale * scale) && Double.isFinite(1 / (scale * scale));
  }
}
