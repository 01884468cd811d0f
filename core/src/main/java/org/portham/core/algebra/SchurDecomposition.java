package org.portham.core.algebra;

import java.util.List;
import java.util.Optional;
import org.portham.api.Matrix;
import org.portham.api.spi.SchurForm;

/**
 * A = outOf·T·into for a real or complex A, with a real quasi-triangular T. For a complex A, T has
 * twice the order and also the conjugate of each eigenvalue.
 *
 * @param form of A, or of its embedding
 */
public record SchurDecomposition(SchurForm form, boolean complex) {
  public static SchurDecomposition of(Matrix a, Algebra algebra) {
    return of(a, !a.isReal(), algebra);
  }

  /** The same for a part of a larger matrix, which is treated as complex if that is. */
  public static SchurDecomposition of(Matrix a, boolean complex, Algebra algebra) {
    return new SchurDecomposition(
        algebra.backend().schur(Algebra.finite(complex ? Embedding.embed(a) : a)), complex);
  }

  /**
   * The decomposition of a matrix from those of its diagonal blocks.
   *
   * @param groups the rows of each block, in an order that makes A block upper triangular
   */
  public static SchurDecomposition assembled(
      Matrix a, List<int[]> groups, List<SchurDecomposition> blocks, Algebra algebra) {
    int width = a.isReal() ? 1 : 2;
    int order = width * a.rows();
    double[] q = new double[order * order];
    double[] diagonal = new double[order * order];
    int[] blockStart = new int[order];
    int offset = 0;
    for (int k = 0; k < groups.size(); k++) {
      int[] states = groups.get(k);
      SchurForm form = blocks.get(k).form;
      int size = form.t().rows();
      for (int j = 0; j < size; j++) {
        blockStart[offset + j] = offset;
        for (int i = 0; i < size; i++) {
          q[width * states[i / width] + i % width + (offset + j) * order] = form.q().real(i, j);
          diagonal[offset + i + (offset + j) * order] = form.t().real(i, j);
        }
      }
      offset += size;
    }
    Matrix basis = Matrix.ofColumnMajor(order, order, q);
    Matrix coupling = algebra.multiply(basis.adjoint(), a.isReal() ? a : Embedding.embed(a), basis);
    Matrix t =
        Matrix.generate(
            order,
            order,
            (i, j) -> i < blockStart[j] ? coupling.real(i, j) : diagonal[i + j * order]);
    return new SchurDecomposition(new SchurForm(basis, t), !a.isReal());
  }

  /** The map to Schur coordinates, whose columns are orthonormal. Its adjoint leads back. */
  public Matrix into() {
    return complex ? Embedding.restrict(form.q().adjoint()) : form.q().adjoint();
  }

  /** The decomposition of A + shift·I. */
  public SchurDecomposition shifted(double shift) {
    return new SchurDecomposition(new SchurForm(form.q(), form.t().plusIdentity(shift)), complex);
  }

  /**
   * The Z for which [I; Z], or else [Z; I], spans the invariant subspace of half the eigenvalues.
   * Empty if they cannot be separated from the others or the subspace has no such basis.
   *
   * @param chosen one flag for each eigenvalue of {@link #form}
   */
  public Optional<Matrix> graph(boolean[] chosen, boolean identityFirst, Algebra algebra) {
    int n = chosen.length / 2;
    return algebra
        .backend()
        .reorder(form, chosen)
        .map(SchurForm::q)
        .flatMap(
            q ->
                algebra.solve(
                    q.block(identityFirst ? 0 : n, 0, n, n).adjoint(),
                    q.block(identityFirst ? n : 0, 0, n, n).adjoint()))
        .map(adjoint -> (complex ? Embedding.extract(adjoint) : adjoint).adjoint());
  }
}
