package org.portham.core.algebra;

import java.util.ArrayList;
import java.util.List;
import org.portham.api.Matrix;
import org.portham.api.spi.LinearAlgebraProvider.Svd;

/** The singular value decomposition A = UΣVᴴ of a square matrix, real or complex. */
public final class SingularValues {
  private SingularValues() {}

  /** The values decrease, and U and V are real if A is. */
  public static Svd of(Matrix square, Algebra algebra) {
    if (square.rows() == 0) {
      return new Svd(square, List.of(), square);
    }
    Algebra.finite(square);
    return square.isReal()
        ? algebra.backend().svd(square)
        : halved(algebra.backend().svd(Embedding.embed(square)));
  }

  /**
   * The embedding has every singular value twice, with the vectors v and iv. One of each such pair
   * is kept, and the vectors of a multiple value are made orthogonal as complex vectors.
   */
  private static Svd halved(Svd doubled) {
    Matrix pairs = Embedding.fromEmbedded(doubled.u().above(doubled.v())).times(Math.sqrt(0.5));
    int order = pairs.columns() / 2;
    // While a direction is missing, the squares of what is left of the columns add up to two.
    double leastNew = Math.sqrt(0.5 / order);
    Matrix kept = Matrix.zeros(pairs.rows(), 0);
    List<Double> values = new ArrayList<>();
    for (int j = 0; j < pairs.columns() && values.size() < order; j++) {
      Matrix fresh = Vectors.orthogonalTo(kept, pairs.column(j));
      if (fresh.norm() >= leastNew) {
        kept = kept.beside(Vectors.unit(fresh));
        values.add(doubled.values().get(j));
      }
    }
    // Between close values U and V have their own errors, so each is made unitary by itself.
    return new Svd(
        Vectors.orthonormal(kept.block(0, 0, order, order)),
        values,
        Vectors.orthonormal(kept.block(order, 0, order, order)));
  }
}
