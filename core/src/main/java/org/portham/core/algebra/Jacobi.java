package org.portham.core.algebra;

import static org.portham.core.algebra.Rounding.EPSILON;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.portham.api.Matrix;
import org.portham.api.spi.LinearAlgebraProvider.SymmetricEigen;

/**
 * Jacobi's method for a real symmetric matrix. It is several times slower than a back end, but
 * finds the small eigenvalues of a graded matrix, as when ports have very different units.
 */
final class Jacobi {
  private static final int MOST_SWEEPS = 60;

  private final double[][] a;
  private final double[][] vectors;

  Jacobi(Matrix symmetric) {
    a = symmetric.toRows();
    vectors = Matrix.identity(a.length).toRows();
  }

  /** The eigenvalues, increasing, and their eigenvectors. */
  SymmetricEigen solve() {
    boolean rotated = true;
    for (int sweep = 0; rotated && sweep < MOST_SWEEPS; sweep++) {
      rotated = false;
      for (int p = 0; p < a.length; p++) {
        for (int q = p + 1; q < a.length; q++) {
          if (Math.abs(a[p][q])
              > EPSILON * Math.sqrt(Math.abs(a[p][p])) * Math.sqrt(Math.abs(a[q][q]))) {
            annihilate(p, q);
            rotated = true;
          }
        }
      }
    }
    List<Integer> order =
        IntStream.range(0, a.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> a[k][k]))
            .toList();
    return new SymmetricEigen(
        order.stream().map(k -> a[k][k]).toList(),
        Matrix.generate(a.length, a.length, (i, j) -> vectors[order.get(j)][i]));
  }

  private void annihilate(int p, int q) {
    double ratio = (a[q][q] - a[p][p]) / (2 * a[p][q]);
    double tan = Math.copySign(1, ratio) / (Math.abs(ratio) + Math.hypot(1, ratio));
    double cos = 1 / Math.sqrt(1 + tan * tan);
    double first = a[p][p] - tan * a[p][q];
    double second = a[q][q] + tan * a[p][q];
    rotate(a[p], a[q], cos, tan * cos);
    rotate(vectors[p], vectors[q], cos, tan * cos);
    a[p][p] = first;
    a[q][q] = second;
    a[p][q] = a[q][p] = 0;
    for (int k = 0; k < a.length; k++) {
      a[k][p] = a[p][k];
      a[k][q] = a[q][k];
    }
  }

  private static void rotate(double[] x, double[] y, double cos, double sin) {
    for (int k = 0; k < x.length; k++) {
      double first = x[k];
      x[k] = cos * first - sin * y[k];
      y[k] = sin * first + cos * y[k];
    }
  }
}
