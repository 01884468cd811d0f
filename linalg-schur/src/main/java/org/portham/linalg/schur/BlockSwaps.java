package org.portham.linalg.schur;

import static org.portham.linalg.schur.Similarity.EPSILON;

import java.util.Arrays;

/**
 * Reorders a real Schur form by swapping neighbouring diagonal blocks.
 *
 * <p>For [A C; 0 B], the solution of AX − XB = C gives the invariant subspace [−X; I] of B, and
 * rotations turn it into the leading one. A swap that leaves more than rounding below the new
 * blocks is refused, since dropping that would not be backward stable. O(n) operations a swap.
 */
final class BlockSwaps {
  /** The rounding of up to five rotations on each side, with room to spare. */
  private static final double LEFTOVER = 20 * EPSILON;

  private final Similarity similarity;
  private final double[][] t;

  BlockSwaps(Similarity similarity) {
    this.similarity = similarity;
    this.t = similarity.t;
  }

  /** Moves the chosen eigenvalues to the front; false if a swap was refused. */
  boolean moveForward(boolean[] chosen) {
    int placed = 0;
    int row = 0;
    while (row < chosen.length) {
      int size = row + 1 < chosen.length && t[row + 1][row] != 0 ? 2 : 1;
      if (chosen[row]) {
        // A pair that turns real on the way still travels as one block.
        int at = row;
        while (at > placed) {
          int above = at - 2 >= placed && t[at - 1][at - 2] != 0 ? 2 : 1;
          at -= above;
          if (!swap(at, above, size)) {
            return false;
          }
        }
        placed += size;
      }
      row += size;
    }
    return true;
  }

  private boolean swap(int k, int upper, int lower) {
    int size = upper + lower;
    double norm = largest(k, k, size, size);
    double[][] basis = subspaceOfLower(k, upper, lower, norm);
    for (int j = 0; j < lower; j++) {
      for (int i = size - 2; i >= j; i--) {
        double length = Math.hypot(basis[j][i], basis[j][i + 1]);
        if (basis[j][i + 1] != 0) {
          double cos = basis[j][i] / length;
          double sin = basis[j][i + 1] / length;
          similarity.rotate(k + i, cos, sin, k, k + size - 1);
          for (double[] column : basis) {
            double top = column[i];
            column[i] = cos * top + sin * column[i + 1];
            column[i + 1] = cos * column[i + 1] - sin * top;
          }
        }
      }
    }
    if (!(largest(k + lower, k, upper, lower) <= LEFTOVER * norm)) {
      return false;
    }
    for (int i = lower; i < size; i++) {
      Arrays.fill(t[k + i], k, k + lower, 0);
    }
    if (lower == 2) {
      similarity.standardize(k);
    }
    if (upper == 2) {
      similarity.standardize(k + lower);
    }
    return true;
  }

  /** The columns of [−X; I]. */
  private double[][] subspaceOfLower(int k, int upper, int lower, double norm) {
    int unknowns = upper * lower;
    double[][] system = new double[unknowns][unknowns + 1];
    for (int j = 0; j < lower; j++) {
      for (int i = 0; i < upper; i++) {
        double[] equation = system[i + j * upper];
        for (int p = 0; p < upper; p++) {
          equation[p + j * upper] += t[k + i][k + p];
        }
        for (int p = 0; p < lower; p++) {
          equation[i + p * upper] -= t[k + upper + p][k + upper + j];
        }
        equation[unknowns] = -t[k + i][k + upper + j];
      }
    }
    double[] solution = solve(system, Math.max(EPSILON * norm, Double.MIN_NORMAL));
    double[][] basis = new double[lower][upper + lower];
    for (int j = 0; j < lower; j++) {
      System.arraycopy(solution, j * upper, basis[j], 0, upper);
      basis[j][upper + j] = 1;
    }
    return basis;
  }

  /**
   * Gaussian elimination on an augmented system; equal eigenvalues get a pivot at rounding level.
   */
  private static double[] solve(double[][] system, double smallestPivot) {
    int n = system.length;
    for (int j = 0; j < n; j++) {
      for (int i = j + 1; i < n; i++) {
        if (Math.abs(system[i][j]) > Math.abs(system[j][j])) {
          double[] larger = system[i];
          system[i] = system[j];
          system[j] = larger;
        }
      }
      if (Math.abs(system[j][j]) < smallestPivot) {
        system[j][j] = smallestPivot;
      }
      for (int i = j + 1; i < n; i++) {
        double factor = system[i][j] / system[j][j];
        for (int p = j; p <= n; p++) {
          system[i][p] -= factor * system[j][p];
        }
      }
    }
    double[] solution = new double[n];
    for (int i = n - 1; i >= 0; i--) {
      double sum = system[i][n];
      for (int p = i + 1; p < n; p++) {
        sum -= system[i][p] * solution[p];
      }
      solution[i] = sum / system[i][i];
    }
    return solution;
  }

  private double largest(int row, int column, int height, int width) {
    double largest = 0;
    for (int i = row; i < row + height; i++) {
      for (int j = column; j < column + width; j++) {
        largest = Math.max(largest, Math.abs(t[i][j]));
      }
    }
    return largest;
  }
}
