package org.portham.testkit.internal.physical;

import org.portham.api.Description;
import org.portham.api.Matrix;
import org.portham.api.Model;

/** What the owner of a descriptor model does with it. */
final class Descriptors {
  private Descriptors() {}

  /** With C = Bᵀ: each output is the flow or effort at its own input. */
  static Description.Descriptor collocated(Matrix e, Matrix a, Matrix b, Matrix d) {
    return new Description.Descriptor(e, new Model(a, b, b.adjoint(), d));
  }

  static Description keptOrDivided(Description.Descriptor descriptor, Dice dice) {
    return dice.chance(0.3) ? descriptor : divided(descriptor);
  }

  /** E\A and E\B by Gaussian elimination in doubles, with its errors. E is positive definite. */
  static Description.StateSpace divided(Description.Descriptor descriptor) {
    Model model = descriptor.model();
    int n = model.states();
    double[][] rows = descriptor.e().beside(model.a()).beside(model.b()).toRows();
    for (int k = 0; k < n; k++) {
      for (int i = k + 1; i < n; i++) {
        subtract(rows[i], rows[i][k] / rows[k][k], rows[k], k + 1);
      }
    }
    for (int k = n - 1; k >= 0; k--) {
      for (int j = n; j < rows[k].length; j++) {
        rows[k][j] /= rows[k][k];
      }
      for (int i = 0; i < k; i++) {
        subtract(rows[i], rows[i][k], rows[k], n);
      }
    }
    Matrix solved = Matrix.of(rows);
    return new Description.StateSpace(
        new Model(
            solved.block(0, n, n, n),
            solved.block(0, 2 * n, n, model.ports()),
            model.c(),
            model.d()));
  }

  private static void subtract(double[] row, double factor, double[] other, int from) {
    for (int j = from; j < row.length; j++) {
      row[j] -= factor * other[j];
    }
  }
}
