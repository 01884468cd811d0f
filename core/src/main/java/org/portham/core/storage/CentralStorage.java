package org.portham.core.storage;

import static org.portham.core.algebra.Rounding.EPSILON;

import java.util.Optional;
import org.portham.api.Matrix;
import org.portham.api.spi.LinearAlgebraProvider;
import org.portham.core.algebra.Algebra;
import org.portham.core.hamiltonian.RiccatiSolutions;

/**
 * A well-conditioned solution of W(X) ⪰ 0, as its triangular factor.
 *
 * <p>The extremal solutions X₋ and Y⁻¹ of a lifted Riccati equation are each nearly singular, but
 * their geometric mean is feasible too and lies in the middle: with X₋ = FᴴF, Y = GᴴG and FGᴴ =
 * UΣVᴴ, its factor is Σ^(−½)UᴴF. Nothing here is trusted: the caller measures what it achieves.
 */
record CentralStorage(Algebra algebra) {

  Optional<Matrix> factor(RiccatiSolutions solutions, boolean real) {
    // Rounding can leave a solution slightly indefinite, and its factor still points the way.
    return solutions
        .least()
        .flatMap(algebra::nearlyCholesky)
        .flatMap(
            f -> solutions.greatestInverse().flatMap(algebra::nearlyCholesky).map(g -> mean(f, g)))
        .flatMap(mean -> algebra.triangularBasis(mean, real));
  }

  private Matrix mean(Matrix f, Matrix g) {
    LinearAlgebraProvider.Svd svd =
        algebra.backend().svd(Algebra.finite(algebra.multiply(f, g.adjoint())));
    double smallest = EPSILON * svd.values().get(0);
    double[] weights =
        svd.values().stream()
            .mapToDouble(value -> 1 / Math.sqrt(Math.max(value, smallest)))
            .toArray();
    return Algebra.scaleRows(weights, algebra.multiply(svd.u().adjoint(), f));
  }
}
