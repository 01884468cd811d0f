package org.portham.formats.script;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.portham.api.Matrix;
import org.portham.api.spi.Value;
import org.portham.formats.variables.Entries;
import org.portham.formats.variables.Limits;

/** Reads and assigns the entries that one or two subscripts choose, as in A(2, :) or b(end). */
final class Subscripts {

  /** A colon alone. MATLAB takes this string for it too. */
  static final Value ALL = new Value.Text(":");

  private Subscripts() {}

  static Value get(Matrix matrix, List<Value> subscripts) {
    if (subscripts.size() == 2) {
      int[] rows = places(subscripts.get(0), matrix.rows(), matrix.rows());
      int[] columns = places(subscripts.get(1), matrix.columns(), matrix.columns());
      return new Value.Numbers(
          Entries.matrix(rows.length, columns.length, (i, j) -> matrix.get(rows[i], columns[j])));
    }
    Value subscript = subscripts.get(0);
    int count = matrix.rows() * matrix.columns();
    int[] at = places(subscript, count, count);
    Matrix column =
        Entries.matrix(
            at.length, 1, (i, j) -> matrix.get(at[i] % matrix.rows(), at[i] / matrix.rows()));
    // A part of a vector lies as the vector does, and any other as the subscript.
    boolean vector = count > 1 && Math.min(matrix.rows(), matrix.columns()) == 1;
    boolean row =
        !subscript.equals(ALL) && (vector ? matrix : Operations.matrix(subscript)).rows() == 1;
    return new Value.Numbers(row ? Entries.transposed(column) : column);
  }

  /** The matrix grows by zeros as far as the subscripts reach. */
  static Value set(String name, Matrix matrix, List<Value> subscripts, Matrix entries) {
    int given = entries.rows() * entries.columns();
    boolean vector = Math.min(entries.rows(), entries.columns()) == 1;
    if (subscripts.size() == 1) {
      int count = matrix.rows() * matrix.columns();
      boolean grows =
          matrix.rows() == 1 || matrix.columns() == 1 || matrix.rows() + matrix.columns() == 0;
      int[] at = places(subscripts.get(0), count, grows ? Limits.LARGEST_ORDER : count);
      NotUnderstood.unless(given == 1 || (vector && given == at.length));
      int reach = reach(at, count);
      boolean column = matrix.rows() > 1;
      return reach == count
          ? placed(name, matrix, matrix.rows(), matrix.columns(), at, entries)
          : placed(name, matrix, column ? reach : 1, column ? 1 : reach, at, entries);
    }
    // In a new variable, a colon takes its length from the entries.
    boolean fresh = matrix.rows() + matrix.columns() == 0;
    boolean block = !vector || subscripts.stream().allMatch(ALL::equals);
    int[] rows =
        places(
            subscripts.get(0),
            fresh ? (block ? entries.rows() : given) : matrix.rows(),
            Limits.LARGEST_ORDER);
    int[] columns =
        places(
            subscripts.get(1),
            fresh ? (block ? entries.columns() : given) : matrix.columns(),
            Limits.LARGEST_ORDER);
    NotUnderstood.unless(
        given == 1
            || (entries.rows() == rows.length && entries.columns() == columns.length)
            || (vector
                && Math.min(rows.length, columns.length) == 1
                && given == rows.length * columns.length));
    int height = reach(rows, matrix.rows());
    int width = reach(columns, matrix.columns());
    Limits.requireShape(name, height, width);
    int[] at =
        Arrays.stream(columns).flatMap(j -> Arrays.stream(rows).map(i -> i + j * height)).toArray();
    return placed(name, matrix, height, width, at, entries);
  }

  private static Value placed(
      String name, Matrix old, int rows, int columns, int[] at, Matrix entries) {
    Limits.requireShape(name, rows, columns);
    Matrix real = placed(old.realPart(), rows, columns, at, entries.realPart());
    return new Value.Numbers(
        old.isReal() && entries.isReal()
            ? real
            : Matrix.complex(
                real, placed(old.imaginaryPart(), rows, columns, at, entries.imaginaryPart())));
  }

  private static Matrix placed(Matrix old, int rows, int columns, int[] at, Matrix entries) {
    double[] before = old.toColumnMajor();
    double[] after = new double[rows * columns];
    for (int j = 0; j < old.columns(); j++) {
      System.arraycopy(before, j * old.rows(), after, j * rows, old.rows());
    }
    double[] values = entries.toColumnMajor();
    for (int k = 0; k < at.length; k++) {
      after[at[k]] = values[values.length == 1 ? 0 : k];
    }
    return Matrix.ofColumnMajor(rows, columns, after);
  }

  /** Counted from zero. None may repeat, since [true true] is a mask and looks like [1 1] here. */
  private static int[] places(Value subscript, int all, int most) {
    int[] places =
        subscript.equals(ALL)
            ? IntStream.range(0, all).toArray()
            : Operations.vector(subscript).stream()
                .mapToInt(entry -> Operations.integer(Operations.of(entry)) - 1)
                .toArray();
    NotUnderstood.unless(
        places.length > 0
            && Arrays.stream(places).filter(at -> at >= 0 && at < most).distinct().count()
                == places.length);
    return places;
  }

  private static int reach(int[] places, int size) {
    return Math.max(size, Arrays.stream(places).max().orElseThrow() + 1);
  }
}
