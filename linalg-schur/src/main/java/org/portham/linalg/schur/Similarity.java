package org.portham.linalg.schur;

import org.portham.api.Matrix;
import org.portham.api.spi.SchurForm;

/**
 * The factors of Q·T·Qᵀ while rotations work on them. T is held by rows and Q by columns, so that
 * two of the three updates run along arrays. T is scaled to norm one, which keeps squares in range.
 */
final class Similarity {
  static final double EPSILON = Math.ulp(1.0);

  final int order;
  final double[][] t;
  final double[][] qColumns;
  private final double scale;

  /** A Q without rows asks for the eigenvalues only. */
  Similarity(Matrix q, Matrix hessenberg) {
    order = hessenberg.rows();
    double norm = hessenberg.norm();
    scale = norm == 0 ? 1 : Math.scalb(1.0, Math.getExponent(norm));
    t =
        Matrix.generate(order, order, (i, j) -> i > j + 1 ? 0 : hessenberg.real(i, j) / scale)
            .toRows();
    qColumns = q.adjoint().toRows();
  }

  boolean wantsVectors() {
    return qColumns[0].length > 0;
  }

  SchurForm toSchurForm() {
    return new SchurForm(Matrix.of(qColumns).adjoint(), Matrix.of(t).times(scale));
  }

  /**
   * Applies the plane rotation whose first column is (cos, sin) to coordinates k and k + 1, where
   * they lie in the diagonal block that spans [first, last].
   */
  void rotate(int k, double cos, double sin, int first, int last) {
    rotate(t[k], t[k + 1], cos, sin, first);
    rotate(qColumns[k], qColumns[k + 1], cos, sin, 0);
    for (int i = 0; i <= last; i++) {
      double[] row = t[i];
      double left = row[k];
      row[k] = cos * left + sin * row[k + 1];
      row[k + 1] = cos * row[k + 1] - sin * left;
    }
  }

  /**
   * Makes the 2 × 2 block at k triangular if its eigenvalues are real, and otherwise gives it equal
   * diagonal entries.
   */
  void standardize(int k) {
    if (t[k + 1][k] == 0) {
      return;
    }
    if (discriminant(k) < 0) {
      double angle = Math.atan((t[k + 1][k + 1] - t[k][k]) / (t[k][k + 1] + t[k + 1][k])) / 2;
      if (t[k][k] != t[k + 1][k + 1]) {
        rotate(k, Math.cos(angle), Math.sin(angle), k, k + 1);
        t[k][k] = t[k + 1][k + 1] = (t[k][k] + t[k + 1][k + 1]) / 2;
      }
      if (t[k + 1][k] == 0 || Math.signum(t[k][k + 1]) * Math.signum(t[k + 1][k]) < 0) {
        return;
      }
    }
    // (lead, c) is an eigenvector; the root's sign avoids cancellation in lead.
    double half = (t[k][k] - t[k + 1][k + 1]) / 2;
    double lead = half + Math.copySign(Math.sqrt(Math.max(0, discriminant(k))), half);
    double length = Math.hypot(lead, t[k + 1][k]);
    double trailing =
        lead == 0 ? t[k + 1][k + 1] : t[k + 1][k + 1] - t[k][k + 1] / lead * t[k + 1][k];
    double leading = t[k + 1][k + 1] + lead;
    rotate(k, lead / length, t[k + 1][k] / length, k, k + 1);
    t[k][k] = leading;
    t[k + 1][k + 1] = trailing;
    t[k + 1][k] = 0;
  }

  private double discriminant(int k) {
    double half = (t[k][k] - t[k + 1][k + 1]) / 2;
    return half * half + t[k][k + 1] * t[k + 1][k];
  }

  private static void rotate(double[] x, double[] y, double cos, double sin, int from) {
    for (int j = from; j < x.length; j++) {
      double first = x[j];
      double second = y[j];
      x[j] = cos * first + sin * second;
      y[j] = cos * second - sin * first;
    }
  }
}
