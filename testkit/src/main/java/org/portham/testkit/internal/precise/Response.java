package org.portham.testkit.internal.precise;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.portham.api.Matrix;

/**
 * A transfer function T at one point.
 *
 * @param rounding for each entry, how far one rounding of each entry of the model can move it
 */
public record Response(WideMatrix value, Matrix rounding) {
  /** Jacobi's method converges quadratically, and a model has few ports. */
  private static final int SWEEPS = 12;

  /**
   * An eigenvalue of T + Tᴴ.
   *
   * @param shares the moduli of the entries of its unit eigenvector, as a column
   */
  public record Direction(double power, Matrix shares) {}

  /** The Frobenius norm. */
  public double gain() {
    return value.rounded().norm();
  }

  /** λmin(T + Tᴴ), with the rounding of its own direction. */
  public Measured leastPower() {
    Direction least = directions().get(0);
    Matrix shares = least.shares();
    return new Measured(
        least.power(), 2 * shares.adjoint().times(rounding).times(shares).real(0, 0));
  }

  /** The eigenvalues of T + Tᴴ from the least upward, each twice, by Jacobi's method on reals. */
  public List<Direction> directions() {
    Matrix power = value.plus(value.adjoint()).rounded();
    int m = power.rows();
    Matrix real = power.realPart();
    Matrix imaginary = power.imaginaryPart();
    double[][] a = Matrix.blocks(real, imaginary.negate(), imaginary, real).toRows();
    double[][] vectors = Matrix.identity(2 * m).toRows();
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int p = 0; p < 2 * m; p++) {
        for (int q = p + 1; q < 2 * m; q++) {
          annihilate(a, vectors, p, q);
        }
      }
    }
    return IntStream.range(0, 2 * m)
        .mapToObj(
            k ->
                new Direction(
                    a[k][k],
                    Matrix.generate(
                        m, 1, (i, j) -> StrictMath.hypot(vectors[k][i], vectors[k][m + i]))))
        .sorted(Comparator.comparingDouble(Direction::power))
        .toList();
  }

  private static void annihilate(double[][] a, double[][] vectors, int p, int q) {
    if (Math.abs(a[p][q]) <= Pencil.ROUNDING * Math.sqrt(Math.abs(a[p][p] * a[q][q]))) {
      return;
    }
    double cotangent = (a[q][q] - a[p][p]) / (2 * a[p][q]);
    double t =
        Math.copySign(1, cotangent) / (Math.abs(cotangent) + Math.sqrt(1 + cotangent * cotangent));
    double c = 1 / Math.sqrt(1 + t * t);
    double s = t * c;
    for (double[][] rows : List.of(a, vectors)) {
      for (int j = 0; j < a.length; j++) {
        double x = rows[p][j];
        rows[p][j] = c * x - s * rows[q][j];
        rows[q][j] = s * x + c * rows[q][j];
      }
    }
    for (double[] row : a) {
      double x = row[p];
      row[p] = c * x - s * row[q];
      row[q] = s * x + c * row[q];
    }
    a[p][q] = 0;
    a[q][p] = 0;
  }
}
