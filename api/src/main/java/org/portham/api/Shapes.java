package org.portham.api;

import java.util.Locale;

/** The checks on named input matrices, worded for the person who made them. */
final class Shapes {
  private Shapes() {}

  static void requireSquare(String name, Matrix matrix) {
    if (matrix.rows() != matrix.columns()) {
      throw invalid(
          "%s must be square, but it has %d rows and %d columns",
          name, matrix.rows(), matrix.columns());
    }
  }

  static void requireShape(String name, Matrix matrix, int rows, int columns, String reason) {
    if (matrix.rows() != rows || matrix.columns() != columns) {
      throw invalid(
          "%s is %d x %d (rows x columns), but %s it must be %d x %d",
          name, matrix.rows(), matrix.columns(), reason, rows, columns);
    }
    requireFinite(name, matrix);
  }

  static void requireFinite(String name, Matrix matrix) {
    if (matrix.isFinite()) {
      return;
    }
    for (int i = 0; i < matrix.rows(); i++) {
      for (int j = 0; j < matrix.columns(); j++) {
        double value =
            Double.isFinite(matrix.real(i, j)) ? matrix.imaginary(i, j) : matrix.real(i, j);
        if (!Double.isFinite(value)) {
          throw invalid(
              "%s has %s in row %d, column %d; every entry must be finite",
              name, value, i + 1, j + 1);
        }
      }
    }
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be the API's only dependency.
  static InvalidInputException invalid(String format, Object... arguments) {
    return new InvalidInputException(String.format(Locale.ROOT, format, arguments));
  }
}
