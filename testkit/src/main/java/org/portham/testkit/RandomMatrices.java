package org.portham.testkit;

import java.util.Random;
import org.portham.api.Matrix;

/** Seeded random matrices, made without a back end so that they can test one. */
public final class RandomMatrices {
  private final Random random;
  private final boolean complex;

  private RandomMatrices(long seed, boolean complex) {
    this.random = new Random(seed);
    this.complex = complex;
  }

  public static RandomMatrices real(long seed) {
    return new RandomMatrices(seed, false);
  }

  public static RandomMatrices complex(long seed) {
    return new RandomMatrices(seed, true);
  }

  /** Whether the matrices are complex. */
  public boolean isComplex() {
    return complex;
  }

  public double uniform(double from, double to) {
    return from + (to - from) * random.nextDouble();
  }

  /** Independent standard normal entries. */
  public Matrix gaussian(int rows, int columns) {
    Matrix real = Matrix.generate(rows, columns, (i, j) -> random.nextGaussian());
    return complex
        ? Matrix.complex(real, Matrix.generate(rows, columns, (i, j) -> random.nextGaussian()))
        : real;
  }

  /** An orthogonal or unitary matrix. */
  public Matrix unitary(int order) {
    Matrix basis = Matrix.zeros(order, 0);
    while (basis.columns() < order) {
      Matrix column = gaussian(order, 1);
      // Twice, since once leaves an error that grows with the order.
      for (int pass = 0; pass < 2; pass++) {
        column = column.minus(basis.times(column.adjoint().times(basis).adjoint()));
      }
      basis = basis.beside(column.times(1 / column.norm()));
    }
    return basis;
  }
}
