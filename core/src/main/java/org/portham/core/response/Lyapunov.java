package org.portham.core.response;

import java.util.function.BiFunction;
import org.portham.api.Complex;
import org.portham.api.Matrix;

/**
 * Lyapunov equations in the real Schur coordinates of a stable matrix, by substitution one block
 * column at a time. O(n³), and O(n²) for a model in modal form.
 */
public final class Lyapunov {
  private final Resolvent resolvent;
  private final double[][] rows;
  private final double[][] columns;

  public Lyapunov(Resolvent resolvent) {
    this.resolvent = resolvent;
    rows = resolvent.schurFactor().toRows();
    columns = resolvent.schurFactor().adjoint().toRows();
  }

  /** The P with TP + PTᵀ + Q = 0 for a symmetric Q. */
  public Matrix controllability(Matrix q) {
    return solve(q, rows, -1, resolvent::solveReduced);
  }

  /** The X with TᵀX + XT + Q = 0 for a symmetric Q. */
  public Matrix observability(Matrix q) {
    return solve(q, columns, 1, (s, b) -> resolvent.solveReducedAdjoint(s.conjugate(), b));
  }

  /** MP + PMᵀ + Q = 0, where column j of P needs those that row j of M reaches. */
  private static Matrix solve(
      Matrix q, double[][] m, int direction, BiFunction<Complex, Matrix, Matrix> shiftedSolve) {
    int n = m.length;
    double[][] p = q.toRows();
    int j = direction > 0 ? 0 : n - 1;
    while (j >= 0 && j < n) {
      int k = j + direction;
      boolean pair = k >= 0 && k < n && m[j][k] != 0;
      addSolved(m[j], j, direction, p, p[j]);
      if (pair) {
        // The block [a b; c a] couples two columns, which one complex column p_j + iκ·p_k solves.
        addSolved(m[k], j, direction, p, p[k]);
        double kappa = Math.sqrt(-m[j][k] / m[k][j]);
        Matrix z =
            shiftedSolve.apply(
                new Complex(-m[j][j], -kappa * m[k][j]),
                Matrix.complex(column(p[j]), column(p[k]).times(kappa)));
        p[j] = z.realPart().toColumnMajor();
        p[k] = z.imaginaryPart().times(1 / kappa).toColumnMajor();
      } else {
        p[j] =
            shiftedSolve.apply(new Complex(-m[j][j], 0), column(p[j])).realPart().toColumnMajor();
      }
      j = pair ? k + direction : k;
    }
    return Matrix.of(p).hermitianPart();
  }

  private static void addSolved(
      double[] weights, int unsolved, int direction, double[][] p, double[] sum) {
    for (int k = unsolved - direction; k >= 0 && k < weights.length; k -= direction) {
      double weight = weights[k];
      double[] column = p[k];
      for (int i = 0; weight != 0 && i < sum.length; i++) {
        sum[i] += weight * column[i];
      }
    }
  }

  private static Matrix column(double[] values) {
    return Matrix.ofColumnMajor(values.length, 1, values);
  }
}
