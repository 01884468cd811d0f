package org.portham.linalg.schur;

import java.util.Arrays;
import org.portham.api.Matrix;

/** A = Q·H·Qᵀ by Householder reflections, for a library that keeps its own reduction private. */
record Hessenberg(Matrix q, Matrix h) {

  /** Without {@code wantQ}, Q has no rows. */
  static Hessenberg of(Matrix a, boolean wantQ) {
    int n = a.rows();
    double[][] h = a.toRows();
    double[][] q = wantQ ? Matrix.identity(n).toRows() : new double[0][];
    for (int k = 0; k + 2 < n; k++) {
      double[] v = reflector(h, k);
      if (v[k + 1] != 0) {
        reflectColumns(h, v, k + 1);
        reflectRows(h, v, k + 1);
        reflectRows(q, v, k + 1);
      }
    }
    return new Hessenberg(Matrix.generate(q.length, n, (i, j) -> q[i][j]), Matrix.of(h));
  }

  /** The v for which I − vvᵀ clears a column below its subdiagonal; zero if that is clear. */
  private static double[] reflector(double[][] h, int column) {
    int first = column + 1;
    double[] v = new double[h.length];
    double largest = 0;
    for (int i = first + 1; i < v.length; i++) {
      largest = Math.max(largest, Math.abs(h[i][column]));
    }
    if (largest == 0) {
      return v;
    }
    double scale = Math.max(largest, Math.abs(h[first][column]));
    double squares = 0;
    for (int i = first; i < v.length; i++) {
      v[i] = h[i][column] / scale;
      squares += v[i] * v[i];
    }
    double length = Math.copySign(Math.sqrt(squares), v[first]);
    v[first] += length;
    double divisor = Math.sqrt(length * v[first]);
    Arrays.setAll(v, i -> v[i] / divisor);
    return v;
  }

  private static void reflectColumns(double[][] h, double[] v, int first) {
    double[] sums = new double[v.length];
    for (int i = first; i < v.length; i++) {
      addMultiple(sums, v[i], h[i], first - 1);
    }
    for (int i = first; i < v.length; i++) {
      addMultiple(h[i], -v[i], sums, first - 1);
    }
  }

  private static void reflectRows(double[][] rows, double[] v, int first) {
    for (double[] row : rows) {
      double sum = 0;
      for (int j = first; j < v.length; j++) {
        sum += row[j] * v[j];
      }
      addMultiple(row, -sum, v, first);
    }
  }

  private static void addMultiple(double[] target, double factor, double[] source, int first) {
    for (int j = first; j < target.length; j++) {
      target[j] += factor * source[j];
    }
  }
}
