package org.portham.core.algebra;

import org.portham.api.Matrix;

/**
 * Complex matrices as real ones, with each entry a + ib replaced by [a −b; b a].
 *
 * <p>Interleaving the parts, rather than keeping them in four blocks, maps a triangular matrix with
 * a real diagonal to a triangular one, so Cholesky and QR factors carry over.
 */
final class Embedding {
  private Embedding() {}

  static Matrix embed(Matrix z) {
    return Matrix.generate(
        2 * z.rows(),
        2 * z.columns(),
        (i, j) ->
            i % 2 == j % 2 ? z.real(i / 2, j / 2) : (i % 2 - j % 2) * z.imaginary(i / 2, j / 2));
  }

  /** The complex matrix whose embedding is nearest. */
  static Matrix extract(Matrix e) {
    int rows = e.rows() / 2;
    int columns = e.columns() / 2;
    return Matrix.complex(
        Matrix.generate(
            rows, columns, (i, j) -> (e.real(2 * i, 2 * j) + e.real(2 * i + 1, 2 * j + 1)) / 2),
        Matrix.generate(
            rows, columns, (i, j) -> (e.real(2 * i + 1, 2 * j) - e.real(2 * i, 2 * j + 1)) / 2));
  }

  /** The inverse of {@link #fromEmbedded}. */
  static Matrix interleave(Matrix z) {
    return Matrix.generate(
        2 * z.rows(), z.columns(), (i, j) -> i % 2 == 0 ? z.real(i / 2, j) : z.imaginary(i / 2, j));
  }

  /** The complex vectors whose parts alternate in these real columns. */
  static Matrix fromEmbedded(Matrix vectors) {
    int rows = vectors.rows() / 2;
    return Matrix.complex(
        Matrix.generate(rows, vectors.columns(), (i, j) -> vectors.real(2 * i, j)),
        Matrix.generate(rows, vectors.columns(), (i, j) -> vectors.real(2 * i + 1, j)));
  }

  /**
   * Restricts a real map on embedded vectors to the half of that space on which an embedded matrix
   * acts as the complex matrix itself and not as its conjugate: map·E for E = I ⊗ [1; −i]/√2.
   */
  static Matrix restrict(Matrix map) {
    double half = Math.sqrt(0.5);
    int columns = map.columns() / 2;
    return Matrix.complex(
        Matrix.generate(map.rows(), columns, (i, j) -> half * map.real(i, 2 * j)),
        Matrix.generate(map.rows(), columns, (i, j) -> -half * map.real(i, 2 * j + 1)));
  }
}
