package org.portham.core.realization;

import static org.portham.core.algebra.Rounding.EPSILON;

import java.util.List;
import java.util.Optional;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.spi.Context;
import org.portham.api.spi.LinearAlgebraProvider;
import org.portham.api.spi.SchurForm;
import org.portham.core.algebra.Algebra;
import org.portham.core.algebra.Embedding;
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
   * Empty if the eigenvalues do not split evenly about the axis, as when the lifts are too large.
   */
  Optional<Matrix> factor(Model model, Lifts lifts, double frequencyScale) {
    Algebra algebra = new Algebra(context.backend());
    context.count(Context.Step.RICCATI_SOLVE);
    return new Hamiltonian(model, lifts.constant(), lifts.quadratic(), algebra)
        .atScale(frequencyScale)
        .flatMap(
            form -> {
              SchurForm schur = context.backend().schur(Algebra.finite(form.matrix()));
              return extremal(form, schur, true)
                  .flatMap(f -> extremal(form, schur, false).flatMap(g -> mean(f, g)));
            })
        .map(
            factor ->
                algebra.triangularFactor(model.isReal() ? factor : Embedding.restrict(factor)))
        .filter(CentralStorage::isInvertible);
  }

  /** The Cholesky factor of X₋ or of Y, from the subspace [I; −X₋] or [−Y; I]. */
  private Optional<Matrix> extremal(Hamiltonian.Form form, SchurForm schur, boolean least) {
    Algebra algebra = new Algebra(context.backend());
    List<Complex> values = schur.eigenvalues();
    int n = values.size() / 2;
    boolean[] leading = new boolean[2 * n];
    int count = 0;
    for (int i = 0; i < 2 * n; i++) {
      leading[i] = (form.eigenvalue(values.get(i)).real() < 0) == least;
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
        .flatMap(solution -> nearlyCholesky(solution.hermitianPart().negate(), algebra));
  }

  /**
   * Rounding can leave an extremal solution slightly indefinite; its factor still points the way.
   */
  private static Optional<Matrix> nearlyCholesky(Matrix x, Algebra algebra) {
    Optional<Matrix> factor = algebra.cholesky(x);
    for (double shift = EPSILON; factor.isEmpty() && shift < 1e-3; shift *= 30) {
      factor = algebra.cholesky(x.plusIdentity(shift * x.norm()));
    }
    return factor;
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
