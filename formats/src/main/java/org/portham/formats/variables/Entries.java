package org.portham.formats.variables;

import java.util.List;
import java.util.stream.IntStream;
import org.portham.api.Complex;
import org.portham.api.Matrix;

/** A matrix as its single entries, and back. */
public final class Entries {

  /** Supplies the entries of a matrix that may be complex. */
  @FunctionalInterface
  public interface ByPlace {
    Complex at(int row, int column);
  }

  private Entries() {}

  /** Column after column. */
  public static List<Complex> of(Matrix matrix) {
    return IntStream.range(0, matrix.rows() * matrix.columns())
        .mapToObj(k -> matrix.get(k % matrix.rows(), k / matrix.rows()))
        .toList();
  }

  public static Matrix matrix(int rows, int columns, ByPlace entry) {
    return Matrix.complex(
        Matrix.generate(rows, columns, (i, j) -> entry.at(i, j).real()),
        Matrix.generate(rows, columns, (i, j) -> entry.at(i, j).imaginary()));
  }

  /** Without conjugating. */
  public static Matrix transposed(Matrix matrix) {
    return Matrix.complex(matrix.realPart().adjoint(), matrix.imaginaryPart().adjoint());
  }
}
