package org.portham.regularizers;

import java.util.Arrays;
import org.portham.api.Matrix;

/**
 * Lays matrices out as the real variables of a search, so that the dot product is Re tr(AᴴB).
 *
 * @param real whether the matrices stay real, and so have no variables for imaginary parts
 */
record Variables(boolean real) {

  /** The entries of the matrices, one matrix after the other. */
  double[] of(Matrix... matrices) {
    double[] values = new double[Arrays.stream(matrices).mapToInt(this::count).sum()];
    int offset = 0;
    for (Matrix matrix : matrices) {
      Matrix parts = real ? matrix : matrix.realPart().beside(matrix.imaginaryPart());
      System.arraycopy(parts.toColumnMajor(), 0, values, offset, count(matrix));
      offset += count(matrix);
    }
    return values;
  }

  /** The matrix with the shape of the pattern whose variables begin at the offset. */
  Matrix matrix(double[] values, int offset, Matrix pattern) {
    Matrix realPart = part(values, offset, pattern);
    return real
        ? realPart
        : Matrix.complex(realPart, part(values, offset + count(pattern) / 2, pattern));
  }

  int count(Matrix matrix) {
    return (real ? 1 : 2) * matrix.rows() * matrix.columns();
  }

  private static Matrix part(double[] values, int offset, Matrix pattern) {
    int end = offset + pattern.rows() * pattern.columns();
    return Matrix.ofColumnMajor(
        pattern.rows(), pattern.columns(), Arrays.copyOfRange(values, offset, end));
  }
}
