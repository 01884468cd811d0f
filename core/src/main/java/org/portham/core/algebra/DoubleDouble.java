package org.portham.core.algebra;

import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import org.portham.api.Matrix;

/**
 * A mutable real matrix whose entries are unevaluated sums high + low of two doubles, which carry
 * about 32 digits. It holds the index loops behind {@link ExtendedMatrix}. All of them are made of
 * one row operation, which the compiler can vectorize.
 */
final class DoubleDouble {
  final int rows;
  final int columns;
  final double[][] high;
  final double[][] low;

  DoubleDouble(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    high = new double[rows][columns];
    low = new double[rows][columns];
  }

  static DoubleDouble of(Matrix real) {
    DoubleDouble result = new DoubleDouble(real.rows(), real.columns());
    System.arraycopy(real.toRows(), 0, result.high, 0, real.rows());
    return result;
  }

  Matrix rounded() {
    return Matrix.generate(rows, columns, (i, j) -> high[i][j]);
  }

  DoubleDouble block(int row, int column, int height, int width) {
    DoubleDouble result = new DoubleDouble(height, width);
    for (int i = 0; i < height; i++) {
      System.arraycopy(high[row + i], column, result.high[i], 0, width);
      System.arraycopy(low[row + i], column, result.low[i], 0, width);
    }
    return result;
  }

  DoubleDouble copy() {
    return block(0, 0, rows, columns);
  }

  /** Writes the block with its first entry at (row, column), and returns this matrix. */
  DoubleDouble put(int row, int column, DoubleDouble block) {
    for (int i = 0; i < block.rows; i++) {
      System.arraycopy(block.high[i], 0, high[row + i], column, block.columns);
      System.arraycopy(block.low[i], 0, low[row + i], column, block.columns);
    }
    return this;
  }

  DoubleDouble transposed() {
    DoubleDouble result = new DoubleDouble(/* rows= */ columns, /* columns= */ rows);
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        result.high[j][i] = high[i][j];
        result.low[j][i] = low[i][j];
      }
    }
    return result;
  }

  /** This matrix plus factor·other. */
  DoubleDouble plus(DoubleDouble other, double factor) {
    DoubleDouble result = copy();
    for (int i = 0; i < rows; i++) {
      result.addToRow(i, factor, 0, other, i, 0);
      result.normalize(i);
    }
    return result;
  }

  DoubleDouble times(DoubleDouble other) {
    DoubleDouble result = new DoubleDouble(rows, other.columns);
    for (int i = 0; i < rows; i++) {
      for (int k = 0; k < columns; k++) {
        result.addToRow(i, high[i][k], low[i][k], other, k, 0);
      }
      result.normalize(i);
    }
    return result;
  }

  /** The upper triangular U with UᵀU equal to this matrix, if it is positive definite. */
  Optional<DoubleDouble> cholesky() {
    DoubleDouble u = copy();
    for (int i = 0; i < rows; i++) {
      for (int k = 0; k < i; k++) {
        u.addToRow(i, -u.high[k][i], -u.low[k][i], u, k, i);
      }
      Arrays.fill(u.high[i], 0, i, 0);
      Arrays.fill(u.low[i], 0, i, 0);
      u.normalize(i);
      if (!(u.high[i][i] > 0 && Double.isFinite(u.high[i][i]))) {
        return Optional.empty();
      }
      u.divideRowByRoot(i, u.high[i][i], u.low[i][i]);
    }
    return Optional.of(u);
  }

  /** A⁻¹·right by elimination with partial pivoting; empty if a pivot is zero. */
  Optional<DoubleDouble> solve(DoubleDouble right) {
    DoubleDouble work =
        new DoubleDouble(rows, columns + right.columns).put(0, 0, this).put(0, columns, right);
    for (int k = 0; k < rows; k++) {
      int pivot = k;
      for (int i = k; i < rows; i++) {
        work.normalize(i, k);
        pivot = Math.abs(work.high[i][k]) > Math.abs(work.high[pivot][k]) ? i : pivot;
      }
      work.swapRows(k, pivot);
      work.normalize(k);
      if (!(Math.abs(work.high[k][k]) > 0)) {
        return Optional.empty();
      }
      work.divideRow(k, work.high[k][k], work.low[k][k]);
      for (int i = k + 1; i < rows; i++) {
        work.addToRow(i, -work.high[i][k], -work.low[i][k], work, k, k + 1);
      }
    }
    for (int i = rows - 1; i >= 0; i--) {
      for (int k = i + 1; k < rows; k++) {
        work.addToRow(i, -work.high[i][k], -work.low[i][k], work, k, columns);
      }
      work.normalize(i);
    }
    return Optional.of(work.block(0, columns, rows, right.columns));
  }

  /** U⁻ᵀ·right, where U is this upper triangular matrix. */
  DoubleDouble solveTransposedUpper(DoubleDouble right) {
    DoubleDouble x = right.copy();
    for (int i = 0; i < rows; i++) {
      for (int k = 0; k < i; k++) {
        x.addToRow(i, -high[k][i], -low[k][i], x, k, 0);
      }
      x.normalize(i);
      x.divideRow(i, high[i][i], low[i][i]);
    }
    return x;
  }

  /**
   * An orthonormal basis of the rows, which must span the whole space, by Gram–Schmidt with the
   * longest remaining row first.
   *
   * @param group how many neighbouring rows, of equal length, are always taken together
   */
  DoubleDouble pivotedRowBasis(int group) {
    DoubleDouble rest = copy();
    for (int k = 0; k < columns; k++) {
      if (k % group == 0) {
        int longest = rest.longestRow(k, group);
        for (int member = 0; member < group; member++) {
          rest.swapRows(k + member, longest + member);
        }
      }
      // A second time, since the row may have lost most of its length in the first.
      for (int earlier = 0; earlier < k; earlier++) {
        rest.subtractProjection(k, earlier);
      }
      DoubleDouble square = rest.inner(k, k);
      rest.divideRowByRoot(k, square.high[0][0], square.low[0][0]);
      for (int i = k + 1; i < rows; i++) {
        rest.subtractProjection(i, k);
      }
    }
    return rest.block(0, 0, columns, columns);
  }

  private int longestRow(int from, int stride) {
    int longest = from;
    double most = 0;
    for (int i = from; i < rows; i += stride) {
      double square = 0;
      for (double value : high[i]) {
        square += value * value;
      }
      if (square > most) {
        most = square;
        longest = i;
      }
    }
    return longest;
  }

  private void subtractProjection(int row, int unit) {
    DoubleDouble share = inner(row, unit);
    addToRow(row, -share.high[0][0], -share.low[0][0], this, unit, 0);
    normalize(row);
  }

  private DoubleDouble inner(int first, int second) {
    DoubleDouble sum = new DoubleDouble(1, 1);
    for (int j = 0; j < columns; j++) {
      accumulate(
          sum.high[0],
          sum.low[0],
          0,
          high[first][j],
          low[first][j],
          high[second][j],
          low[second][j]);
    }
    sum.normalize(0);
    return sum;
  }

  /** Adds a multiple of the source's row from one column on, and leaves the row unnormalized. */
  private void addToRow(
      int row, double factorHigh, double factorLow, DoubleDouble source, int sourceRow, int from) {
    if (factorHigh == 0) {
      return;
    }
    double[] sumHigh = high[row];
    double[] sumLow = low[row];
    double[] termHigh = source.high[sourceRow];
    double[] termLow = source.low[sourceRow];
    for (int j = from; j < sumHigh.length; j++) {
      double product = factorHigh * termHigh[j];
      double before = sumHigh[j];
      double sum = before + product;
      double taken = sum - before;
      sumLow[j] +=
          ((before - (sum - taken)) + (product - taken))
              + (Math.fma(factorHigh, termHigh[j], -product)
                  + (factorHigh * termLow[j] + factorLow * termHigh[j]));
      sumHigh[j] = sum;
    }
  }

  /** One step of {@link #addToRow}, which spells it out so that its loop holds no call. */
  private static void accumulate(
      double[] sumHigh,
      double[] sumLow,
      int j,
      double aHigh,
      double aLow,
      double bHigh,
      double bLow) {
    double product = aHigh * bHigh;
    double sum = sumHigh[j] + product;
    sumLow[j] +=
        lostInSum(sumHigh[j], product, sum)
            + (Math.fma(aHigh, bHigh, -product) + (aHigh * bLow + aLow * bHigh));
    sumHigh[j] = sum;
  }

  private void divideRowByRoot(int row, double squareHigh, double squareLow) {
    double root = Math.sqrt(squareHigh);
    divideRow(row, root, (Math.fma(-root, root, squareHigh) + squareLow) / (2 * root));
  }

  private void divideRow(int row, double divisorHigh, double divisorLow) {
    for (int j = 0; j < columns; j++) {
      double quotient = high[row][j] / divisorHigh;
      double remainder =
          Math.fma(-quotient, divisorHigh, high[row][j]) + (low[row][j] - quotient * divisorLow);
      high[row][j] = quotient;
      low[row][j] = remainder / divisorHigh;
    }
    normalize(row);
  }

  private void swapRows(int first, int second) {
    Collections.swap(Arrays.asList(high), first, second);
    Collections.swap(Arrays.asList(low), first, second);
  }

  private void normalize(int row) {
    for (int j = 0; j < columns; j++) {
      normalize(row, j);
    }
  }

  /** Makes the high part the entry rounded to a double. */
  private void normalize(int row, int column) {
    double sum = high[row][column] + low[row][column];
    low[row][column] = lostInSum(high[row][column], low[row][column], sum);
    high[row][column] = sum;
  }

  /** Knuth's two-sum: a + b − sum exactly, for the rounded sum. */
  private static double lostInSum(double a, double b, double sum) {
    double taken = sum - a;
    return (a - (sum - taken)) + (b - taken);
  }
}
