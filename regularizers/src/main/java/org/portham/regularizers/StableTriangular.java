package org.portham.regularizers;

import org.portham.api.Matrix;

/**
 * The upper triangular matrices with no eigenvalue right of the axis. Real ones have 2 × 2 blocks
 * on the diagonal, and a last block of one entry if the order is odd; every real matrix has a Schur
 * form of that pattern.
 */
final class StableTriangular {
  private StableTriangular() {}

  /** The nearest of them in the Frobenius norm. */
  static Matrix nearest(Matrix m, boolean real) {
    int n = m.rows();
    double[] entries = upper(m.realPart()).toColumnMajor();
    int paired = real ? n - n % 2 : 0;
    for (int k = 0; k < paired; k += 2) {
      Matrix block = nearestBlock(m.block(k, k, 2, 2));
      for (int entry = 0; entry < 4; entry++) {
        entries[k + entry % 2 + (k + entry / 2) * n] = block.real(entry % 2, entry / 2);
      }
    }
    for (int k = paired; k < n; k++) {
      entries[k + k * n] = Math.min(0, m.real(k, k));
    }
    Matrix realPart = Matrix.ofColumnMajor(n, n, entries);
    return real ? realPart : Matrix.complex(realPart, upper(m.imaginaryPart()));
  }

  /**
   * Write the block as [a + c, d + b; d − b, a − c], which is an orthogonal change of variables.
   * Its trace is 2a and its determinant |(a, b)|² − |(c, d)|², so it is stable if a ≤ 0 and (a, b)
   * is the longer vector. The nearest such block has a cut off at zero, and then both lengths moved
   * to their mean if they are in the wrong order.
   */
  private static Matrix nearestBlock(Matrix block) {
    double a = (block.real(0, 0) + block.real(1, 1)) / 2;
    double b = (block.real(0, 1) - block.real(1, 0)) / 2;
    double c = (block.real(0, 0) - block.real(1, 1)) / 2;
    double d = (block.real(0, 1) + block.real(1, 0)) / 2;
    double stretch = Math.hypot(c, d);
    if (a <= 0 && Math.hypot(a, b) >= stretch) {
      return block;
    }
    a = Math.min(a, 0);
    double rotation = Math.hypot(a, b);
    if (rotation < stretch) {
      double mean = (rotation + stretch) / 2;
      // A vector of no length may take any direction.
      a = rotation == 0 ? 0 : a / rotation * mean;
      b = rotation == 0 ? mean : b / rotation * mean;
      c *= mean / stretch;
      d *= mean / stretch;
    }
    return Matrix.of(new double[] {a + c, d + b}, new double[] {d - b, a - c});
  }

  private static Matrix upper(Matrix real) {
    return Matrix.generate(real.rows(), real.columns(), (i, j) -> i <= j ? real.real(i, j) : 0);
  }
}
