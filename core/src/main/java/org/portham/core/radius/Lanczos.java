package org.portham.core.radius;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.portham.api.Matrix;
import org.portham.core.algebra.Algebra;
import org.portham.core.algebra.Vectors;

/**
 * The top eigenvector of a positive semidefinite operator, with a fully orthogonal Krylov basis.
 */
final class Lanczos {

  /** The eigenvalue's error is at most this residual, and usually its square. */
  private static final double RESIDUAL = 1e-10;

  private static final int MOST_STEPS = 200;

  private Lanczos() {}

  static Matrix highestEigenvector(int order, UnaryOperator<Matrix> operator, Algebra algebra) {
    Matrix basis = Vectors.generic(order);
    List<Double> diagonal = new ArrayList<>();
    List<Double> beside = new ArrayList<>();
    while (true) {
      int size = basis.columns();
      Matrix latest = basis.column(size - 1);
      Matrix image = Algebra.finite(operator.apply(latest));
      diagonal.add(Vectors.inner(latest, image).real());
      Matrix next = Vectors.orthogonalTo(basis, image);
      beside.add(next.norm());
      boolean last = size == Math.min(order, MOST_STEPS) || next.norm() <= RESIDUAL * image.norm();
      if (last || size % (4 + size / 16 * 4) == 0) {
        Matrix projected =
            Matrix.generate(
                size,
                size,
                (i, j) ->
                    i == j
                        ? diagonal.get(i)
                        : Math.abs(i - j) == 1 ? beside.get(Math.min(i, j)) : 0);
        Matrix ritz = algebra.highestEigenvector(projected);
        if (last
            || next.norm() * Math.abs(ritz.real(size - 1, 0))
                <= RESIDUAL * projected.times(ritz).norm()) {
          return basis.times(ritz);
        }
      }
      basis = basis.beside(Vectors.unit(next));
    }
  }
}
