package org.portham.api.spi;

import java.util.List;
import java.util.Optional;
import org.portham.api.Complex;
import org.portham.api.Matrix;

/**
 * The dense factorizations that the algorithms need.
 *
 * <p>Every argument is real and finite and has no zero dimension, and every result is real. Methods
 * must be backward stable at any scale, and throw {@link org.portham.api.UnreliableResultException}
 * if an iteration does not converge.
 */
public interface LinearAlgebraProvider extends Provider {

  /** A = V·diag(values)·Vᵀ, with increasing values and orthogonal V. */
  record SymmetricEigen(List<Double> values, Matrix vectors) {
    public SymmetricEigen {
      values = List.copyOf(values);
    }
  }

  /** A = U·diag(values)·Vᵀ, with min(rows, columns) decreasing values and orthonormal columns. */
  record Svd(Matrix u, List<Double> values, Matrix v) {
    public Svd {
      values = List.copyOf(values);
    }
  }

  /** A = Q·R, with min(rows, columns) orthonormal columns in Q and upper triangular R. */
  record Qr(Matrix q, Matrix r) {}

  /**
   * Whether its start-up cost pays off for a model of this order. If not, it is passed over as the
   * default, but can still be chosen.
   */
  default boolean isWorthLoadingFor(int order) {
    return true;
  }

  /** A·B. */
  Matrix multiply(Matrix a, Matrix b);

  /** A⁻¹B by LU with pivoting, or empty if a pivot is zero. Ill conditioning is no failure. */
  Optional<Matrix> solve(Matrix a, Matrix b);

  /** B·U⁻¹ for an upper triangular U without a zero on its diagonal. */
  Matrix divideByUpper(Matrix b, Matrix upper);

  /** The upper triangular U with UᵀU = A, or empty if the symmetric A is not positive definite. */
  Optional<Matrix> cholesky(Matrix symmetric);

  Qr qr(Matrix a);

  Svd svd(Matrix a);

  SymmetricEigen symmetricEigen(Matrix symmetric);

  /** The eigenvalues alone, increasing. */
  default List<Double> symmetricEigenvalues(Matrix symmetric) {
    return symmetricEigen(symmetric).values();
  }

  /** The real Schur form, in any order. */
  SchurForm schur(Matrix a);

  /**
   * The Schur form of the same matrix with the chosen eigenvalues first, or empty if they are too
   * close to the others to be separated.
   *
   * @param leading one flag for each eigenvalue, equal within a conjugate pair
   */
  Optional<SchurForm> reorder(SchurForm form, boolean[] leading);

  /** The eigenvalues alone, in any order. */
  default List<Complex> eigenvalues(Matrix a) {
    return schur(a).eigenvalues();
  }
}
