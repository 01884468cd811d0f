package org.portham.core.algebra;

import java.util.Optional;
import org.portham.api.Matrix;
import org.portham.api.spi.LinearAlgebraProvider;

/**
 * The geometric mean of X and Y⁻¹, as its triangular factor.
 *
 * <p>The extremal solutions X₋ and Y⁻¹ of a Riccati inequality are each nearly singular, but their
 * mean is feasible too and lies in the middle: with X = FᴴF, Y = GᴴG and FGᴴ = UΣVᴴ, its factor is
 * Σ^(−½)UᴴF.
 */
public record GeometricMean(Algebra algebra) {
  /**
   * Empty if one of them is far from definite; the factor of one that is nearly so points the way.
   */
  public Optional<Matrix> factor(Matrix x, Matrix y) {
    boolean real = x.isReal() && y.isReal();
    Optional<Matrix> ofY = algebra.nearlyCholesky(real ? y : Embedding.embed(y));
    return algebra
        .nearlyCholesky(real ? x : Embedding.embed(x))
        .flatMap(f -> ofY.map(g -> mean(f, g)))
        .flatMap(mean -> algebra.triangularBasis(mean, real));
  }

  private Matrix mean(Matrix f, Matrix g) {
    LinearAlgebraProvider.Svd svd =
        algebra.backend().svd(Algebra.finite(algebra.multiply(f, g.adjoint())));
    double smallest = Rounding.EPSILON * svd.values().get(0);
    double[] weights =
        svd.values().stream()
            .mapToDouble(value -> 1 / Math.sqrt(Math.max(value, smallest)))
            .toArray();
    return Algebra.scaleRows(weights, algebra.multiply(svd.u().adjoint(), f));
  }
}
