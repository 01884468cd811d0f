package org.portham.testkit.internal.precise;

import java.util.Optional;
import java.util.stream.IntStream;

/** The LU factorization of a {@link WideMatrix}, with pivots chosen as if it were equilibrated. */
final class WideLu {
  /** U on and above the diagonal, and the negative of L below it. */
  private final WideMatrix factors;

  /** The row of the matrix that each row of the factors came from. */
  private final int[] origin;

  private WideLu(WideMatrix factors, int[] origin) {
    this.factors = factors;
    this.origin = origin;
  }

  /** Empty if a pivot is zero. */
  static Optional<WideLu> of(WideMatrix matrix) {
    WideMatrix factors = matrix.copy();
    int n = factors.rows;
    int[] origin = IntStream.range(0, n).toArray();
    double[] sizes = rowSizes(factors);
    for (int k = 0; k < n; k++) {
      int pivot = k;
      double largest = 0;
      for (int i = k; i < n; i++) {
        double size = factors.modulus(i, k) / sizes[origin[i]];
        if (size > largest) {
          largest = size;
          pivot = i;
        }
      }
      if (largest == 0) {
        return Optional.empty();
      }
      double[] row = new double[WideMatrix.WORDS * n];
      System.arraycopy(factors.words, factors.at(pivot, 0), row, 0, row.length);
      copyRow(factors, k, factors, pivot);
      System.arraycopy(row, 0, factors.words, factors.at(k, 0), row.length);
      int moved = origin[pivot];
      origin[pivot] = origin[k];
      origin[k] = moved;
      factors.eliminateBelow(k);
    }
    return Optional.of(new WideLu(factors, origin));
  }

  /** The largest entry of each row once every column has the largest entry 1. */
  private static double[] rowSizes(WideMatrix matrix) {
    double[] sizes = new double[matrix.rows];
    double[] column = new double[matrix.rows];
    for (int j = 0; j < matrix.columns; j++) {
      double largest = Double.MIN_NORMAL;
      for (int i = 0; i < matrix.rows; i++) {
        column[i] = matrix.modulus(i, j);
        largest = Math.max(largest, column[i]);
      }
      for (int i = 0; i < matrix.rows; i++) {
        sizes[i] = Math.max(sizes[i], column[i] / largest);
      }
    }
    return sizes;
  }

  /** M⁻¹·right. */
  WideMatrix solve(WideMatrix right) {
    int n = origin.length;
    WideMatrix x = new WideMatrix(n, right.columns);
    for (int i = 0; i < n; i++) {
      copyRow(right, origin[i], x, i);
      for (int k = 0; k < i; k++) {
        x.addRow(i, factors.words, factors.at(i, k), x, k, 0);
      }
    }
    // The rows that are done hold the negative of the solution, so that adding them subtracts.
    for (int i = n - 1; i >= 0; i--) {
      for (int k = i + 1; k < n; k++) {
        x.addRow(i, factors.words, factors.at(i, k), x, k, 0);
      }
      divideByNegativePivot(x, i);
    }
    return x.negate();
  }

  /** left·M⁻¹. */
  WideMatrix solveLeft(WideMatrix left) {
    int n = origin.length;
    WideMatrix y = left.transpose();
    for (int i = 0; i < n; i++) {
      for (int k = 0; k < i; k++) {
        y.addRow(i, factors.words, factors.at(k, i), y, k, 0);
      }
      divideByNegativePivot(y, i);
    }
    WideMatrix unpermuted = new WideMatrix(n, y.columns);
    for (int i = n - 1; i >= 0; i--) {
      for (int k = i + 1; k < n; k++) {
        y.addRow(i, factors.words, factors.at(k, i), y, k, 0);
      }
      copyRow(y, i, unpermuted, origin[i]);
    }
    return unpermuted.negate().transpose();
  }

  private void divideByNegativePivot(WideMatrix x, int row) {
    double[] factor = factors.negativeReciprocal(row);
    for (int j = 0; j < x.columns; j++) {
      x.multiply(x.at(row, j), factor);
    }
  }

  private static void copyRow(WideMatrix source, int from, WideMatrix target, int to) {
    System.arraycopy(
        source.words,
        source.at(from, 0),
        target.words,
        target.at(to, 0),
        WideMatrix.WORDS * source.columns);
  }
}
