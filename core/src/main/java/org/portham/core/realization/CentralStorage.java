package org.portham.core.realization;

import static org.portham.core.algebra.Rounding.EPSILON;

import java.util.List;
import java.util.Optional;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.api.spi.Context;
import org.portham.api.spi.LinearAlgebraProvider;
import org.portham.api.spi.SchurForm;
import org.portham.core.algebra.Algebra;
import org.portham.core.algebra.Embedding;
import org.portham.core.hamiltonian.CrossingProposals;
import org.portham.core.hamiltonian.Hamiltonian;

/**
 * A well-conditioned solution of W(X) ⪰ 0, as its triangular factor.
 *
 * <p>The stable and unstable subspaces of one lifted Hamiltonian give the least solution X₋ and the
 * inverse Y of the greatest. Each is nearly singular, but their geometric mean is feasible too and
 * lies in the middle: with X₋ = FᴴF, Y = GᴴG and FGᴴ = UΣVᴴ, its factor is Σ^(−½)UᴴF. It costs one
 * Schur form of order 2n. Nothing here is trusted: the caller measures what the factor achieves.
 */
record CentralStorage(Context context) {

  /**
   * What one Schur form gave.
   *
   * @param factor empty if the eigenvalues do not split evenly about the axis
   * @param crossings the frequencies of eigenvalues on the axis, where the lifts were too large
   */
  record Attempt(Optional<Matrix> factor, List<Double> crossings) {}

  Attempt solve(Hamiltonian.Form form, boolean real) {
    context.count(Context.Step.RICCATI_SOLVE);
    SchurForm schur = context.backend().schur(Algebra.finite(form.matrix()));
    List<Complex> values = schur.eigenvalues().stream().map(form::eigenvalue).toList();
    Optional<Matrix> factor =
        extremal(schur, values, true)
            .flatMap(f -> extremal(schur, values, false).flatMap(g -> mean(f, g)))
            .map(
                mean ->
                    new Algebra(context.backend())
                        .triangularFactor(real ? mean : Embedding.restrict(mean)))
            .filter(CentralStorage::isInvertible);
    return new Attempt(
        factor,
        values.stream()
            .filter(value -> CrossingProposals.lacksMirror(value, values))
            .map(Complex::imaginary)
            .filter(Double::isFinite)
            .sorted()
            .toList());
  }

  /** The Cholesky factor of X₋ or of Y, from the subspace [I; −X₋] or [−Y; I]. */
  private Optional<Matrix> extremal(SchurForm schur, List<Complex> values, boolean least) {
    Algebra algebra = new Algebra(context.backend());
    int n = values.size() / 2;
    boolean[] leading = new boolean[2 * n];
    int count = 0;
    for (int i = 0; i < 2 * n; i++) {
      leading[i] = (values.get(i).real() < 0) == least;
      count += leading[i] ? 1 : 0;
    }
    if (count != n) {
      return Optional.empty();
    }
    return context
        .backend()
        .reorder(schur, leading)
        .map(SchurForm::q)
        .flatMap(
            q ->
                algebra.solve(
                    q.block(least ? 0 : n, 0, n, n).adjoint(),
                    q.block(least ? n : 0, 0, n, n).adjoint()))
        // Rounding can leave it slightly indefinite, and its factor still points the way.
        .flatMap(solution -> algebra.nearlyCholesky(solution.hermitianPart().negate()));
  }

  private Optional<Matrix> mean(Matrix f, Matrix g) {
    LinearAlgebraProvider backend = context.backend();
    LinearAlgebraProvider.Svd svd = backend.svd(Algebra.finite(backend.multiply(f, g.adjoint())));
    double smallest = EPSILON * svd.values().get(0);
    double[] weights =
        svd.values().stream()
            .mapToDouble(value -> 1 / Math.sqrt(Math.max(value, smallest)))
            .toArray();
    return Optional.of(Algebra.scaleRows(weights, backend.multiply(svd.u().adjoint(), f)))
        .filter(Matrix::isFinite);
  }

  private static boolean isInvertible(Matrix upper) {
    for (int i = 0; i < upper.rows(); i++) {
      if (!(upper.real(i, i) > 0)) {
        return false;
      }
    }
    return true;
  }
}
