package org.portham.core.conversion.minimal;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.portham.api.Matrix;
import org.portham.core.algebra.Vectors;

/** The reachable subspace span(B, AB, A²B, …), by the staircase algorithm in Arnoldi's form. */
public final class Krylov {
  private Krylov() {}

  /**
   * An orthonormal basis. Costs O(n³).
   *
   * @param negligibleInB a direction of B no longer than this is left out
   * @param negligibleInA the same for what A adds to a unit vector
   */
  public static Matrix basis(Matrix a, Matrix b, double negligibleInB, double negligibleInA) {
    Matrix basis = Matrix.zeros(a.rows(), 0);
    Matrix fresh = b;
    double negligible = negligibleInB;
    while (fresh.columns() > 0 && basis.columns() < a.rows()) {
      int known = basis.columns();
      fresh = without(basis, without(basis, fresh));
      for (int k = 0; k < fresh.columns() && basis.columns() < a.rows(); k++) {
        Matrix longest = without(basis, longestColumn(fresh));
        if (longest.norm() <= negligible) {
          break;
        }
        Matrix direction = Vectors.unit(without(basis, Vectors.unit(longest)));
        basis = basis.beside(direction);
        fresh = without(direction, fresh);
      }
      fresh = a.times(basis.block(0, known, a.rows(), basis.columns() - known));
      negligible = negligibleInA;
    }
    return basis;
  }

  /** Vectors that span the states of (A, C) that no output sees. */
  static Matrix unobservable(Matrix a, Matrix c, double negligibleInC, double negligibleInA) {
    Matrix seen = basis(a.adjoint(), c.adjoint(), negligibleInC, negligibleInA);
    if (seen.columns() == a.rows()) {
      return Matrix.zeros(a.rows(), 0);
    }
    Matrix projector = without(seen, Matrix.identity(a.rows()));
    // A projector of rank one or more has a column of length 1/√n at least.
    return basis(projector, projector, 0.5 / Math.sqrt(a.rows()), Double.POSITIVE_INFINITY);
  }

  static Matrix longestColumn(Matrix a) {
    return IntStream.range(0, a.columns())
        .mapToObj(a::column)
        .max(Comparator.comparingDouble(Matrix::norm))
        .orElse(Matrix.zeros(a.rows(), 1));
  }

  private static Matrix without(Matrix basis, Matrix vectors) {
    return vectors.minus(basis.times(vectors.adjoint().times(basis).adjoint()));
  }
}
