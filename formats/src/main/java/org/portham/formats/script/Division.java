package org.portham.formats.script;

import java.util.Arrays;
import java.util.Collections;
import org.portham.api.Matrix;

/**
 * The solution of M·X = R for a small real M, by elimination with partial pivoting. A script has no
 * back end to turn to, so whatever this cannot solve accurately is {@link NotUnderstood}.
 */
final class Division {
  /** Keeps the elimination under a second. */
  private static final int LARGEST_ORDER = 500;

  /** The relative error allowed in X: a tenth of the default width of a margin's bracket. */
  private static final double ACCURACY = 1e-9;

  private Division() {}

  static Matrix solve(Matrix m, Matrix right) {
    int n = m.rows();
    NotUnderstood.unless(
        n > 0 && n <= LARGEST_ORDER && m.columns() == n && right.rows() == n && m.isReal());
    if (!right.isReal()) {
      return Matrix.complex(solve(m, right.realPart()), solve(m, right.imaginaryPart()));
    }
    // Scaling by powers of two is exact, and keeps units from counting as ill conditioning.
    double[] rows = rowScales(m);
    double[] columns = rowScales(m.scale(rows, ones(n)).adjoint());
    Matrix scaled = m.scale(rows, columns);
    int width = right.columns();
    Matrix solved = eliminate(scaled, right.scale(rows, ones(width)).beside(Matrix.identity(n)));
    Matrix inverse = solved.block(0, width, n, n);
    double error =
        inverse.times(scaled).plusIdentity(-1).norm()
            + Math.ulp(1.0) * scaled.norm() * inverse.norm();
    NotUnderstood.unless(error <= ACCURACY);
    return solved.block(0, 0, n, width).scale(columns, ones(width));
  }

  private static Matrix eliminate(Matrix m, Matrix right) {
    int n = m.rows();
    double[][] rows = m.beside(right).toRows();
    for (int k = 0; k < n; k++) {
      int pivot = k;
      for (int i = k + 1; i < n; i++) {
        pivot = Math.abs(rows[i][k]) > Math.abs(rows[pivot][k]) ? i : pivot;
      }
      Collections.swap(Arrays.asList(rows), k, pivot);
      for (int i = k + 1; i < n; i++) {
        subtract(rows[i], rows[i][k] / rows[k][k], rows[k], k);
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
    return Matrix.generate(n, right.columns(), (i, j) -> rows[i][n + j]);
  }

  private static void subtract(double[] row, double factor, double[] other, int from) {
    for (int j = from; j < row.length; j++) {
      row[j] -= factor * other[j];
    }
  }

  private static double[] rowScales(Matrix m) {
    return Arrays.stream(m.toRows())
        .mapToDouble(row -> Arrays.stream(row).map(Math::abs).max().orElseThrow())
        .map(largest -> Math.scalb(1.0, -Math.getExponent(largest)))
        .toArray();
  }

  private static double[] ones(int count) {
    double[] ones = new double[count];
    Arrays.fill(ones, 1);
    return ones;
  }
}
