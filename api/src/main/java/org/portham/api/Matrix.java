package org.portham.api;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An immutable dense matrix, real or complex. Indices start at zero and either dimension may be
 * zero. A matrix whose imaginary part vanishes is real, however it was made.
 */
public final class Matrix {

  /** Supplies the entries of a real matrix. */
  @FunctionalInterface
  public interface Entries {
    double at(int row, int column);
  }

  private static final int TILE = 32;

  private final int rows;
  private final int columns;
  private final double[] re;
  private final double @Nullable [] im;

  private Matrix(int rows, int columns, double[] re, double @Nullable [] im) {
    this.rows = rows;
    this.columns = columns;
    this.re = re;
    this.im = im == null || isZero(im) ? null : im;
  }

  /** The real matrix with these rows. */
  public static Matrix of(double[]... rows) {
    int columns = rows.length == 0 ? 0 : rows[0].length;
    for (double[] row : rows) {
      require(row.length == columns, "The rows differ in length");
    }
    return generate(rows.length, columns, (i, j) -> rows[i][j]);
  }

  /** The real 1 × 1 matrix. */
  public static Matrix scalar(double value) {
    return new Matrix(1, 1, new double[] {value}, null);
  }

  /** The real matrix whose columns follow one another in {@code values}, which is copied. */
  public static Matrix ofColumnMajor(int rows, int columns, double[] values) {
    require(values.length == size(rows, columns), "The number of values is not rows × columns");
    return new Matrix(rows, columns, values.clone(), null);
  }

  /** The real matrix with these entries, which are asked for column by column. */
  public static Matrix generate(int rows, int columns, Entries entries) {
    double[] values = new double[size(rows, columns)];
    for (int j = 0; j < columns; j++) {
      for (int i = 0; i < rows; i++) {
        values[i + j * rows] = entries.at(i, j);
      }
    }
    return new Matrix(rows, columns, values, null);
  }

  public static Matrix zeros(int rows, int columns) {
    return new Matrix(rows, columns, new double[size(rows, columns)], null);
  }

  public static Matrix identity(int order) {
    return zeros(order, order).plusIdentity(1);
  }

  public static Matrix diagonal(double... values) {
    return generate(values.length, values.length, (i, j) -> i == j ? values[i] : 0);
  }

  /** The matrix real + i·imaginary, from two real matrices. */
  public static Matrix complex(Matrix real, Matrix imaginary) {
    real.requireSameShape(imaginary);
    require(real.isReal() && imaginary.isReal(), "Both parts must be real");
    return new Matrix(real.rows, real.columns, real.re, imaginary.re);
  }

  /** The block matrix [a b; c d]. */
  public static Matrix blocks(Matrix a, Matrix b, Matrix c, Matrix d) {
    require(
        a.rows == b.rows && c.rows == d.rows && a.columns == c.columns && b.columns == d.columns,
        "The blocks do not fit together");
    if (!(a.isReal() && b.isReal() && c.isReal() && d.isReal())) {
      return complex(
          blocks(a.realPart(), b.realPart(), c.realPart(), d.realPart()),
          blocks(a.imaginaryPart(), b.imaginaryPart(), c.imaginaryPart(), d.imaginaryPart()));
    }
    int height = a.rows + c.rows;
    double[] values = new double[size(height, a.columns + b.columns)];
    a.copyInto(values, height, 0, 0);
    b.copyInto(values, height, 0, a.columns);
    c.copyInto(values, height, a.rows, 0);
    d.copyInto(values, height, a.rows, a.columns);
    return new Matrix(height, a.columns + b.columns, values, null);
  }

  /** The block matrix [a 0; 0 d]. */
  public static Matrix blockDiagonal(Matrix a, Matrix d) {
    return blocks(a, zeros(a.rows, d.columns), zeros(d.rows, a.columns), d);
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  public boolean isReal() {
    return im == null;
  }

  /** The real part of one entry. */
  public double real(int row, int column) {
    return re[index(row, column)];
  }

  /** The imaginary part of one entry. */
  public double imaginary(int row, int column) {
    int index = index(row, column);
    return im == null ? 0 : im[index];
  }

  public Complex get(int row, int column) {
    return new Complex(real(row, column), imaginary(row, column));
  }

  public Matrix realPart() {
    return im == null ? this : new Matrix(rows, columns, re, null);
  }

  public Matrix imaginaryPart() {
    return im == null ? zeros(rows, columns) : new Matrix(rows, columns, im, null);
  }

  /**
   * A copy of the entries, column after column.
   *
   * @throws IllegalStateException if the matrix is complex, rather than dropping a part
   */
  public double[] toColumnMajor() {
    if (im != null) {
      throw new IllegalStateException("The matrix is complex: take realPart() or imaginaryPart()");
    }
    return re.clone();
  }

  /** A copy of the rows of a real matrix; see {@link #toColumnMajor}. */
  public double[][] toRows() {
    double[] values = adjoint().toColumnMajor();
    double[][] result = new double[rows][];
    Arrays.setAll(result, i -> Arrays.copyOfRange(values, i * columns, (i + 1) * columns));
    return result;
  }

  public Matrix plus(Matrix other) {
    return combine(other, 1, 1);
  }

  public Matrix minus(Matrix other) {
    return combine(other, -1, 1);
  }

  /** This square matrix plus shift·I. */
  public Matrix plusIdentity(double shift) {
    require(rows == columns, "The matrix is not square");
    double[] values = re.clone();
    for (int i = 0; i < rows; i++) {
      values[i + i * rows] += shift;
    }
    return new Matrix(rows, columns, values, im);
  }

  public Matrix negate() {
    return times(-1);
  }

  public Matrix times(double factor) {
    return mapParts(rows, columns, part -> scaled(part, factor));
  }

  public Matrix times(Complex factor) {
    Matrix timesI = complex(imaginaryPart().negate(), realPart());
    return times(factor.real()).plus(timesI.times(factor.imaginary()));
  }

  /** The product, by plain loops. A back end is much faster when all dimensions are large. */
  public Matrix times(Matrix other) {
    require(columns == other.rows, "The inner dimensions differ");
    double[] real = new double[size(rows, other.columns)];
    addProduct(real, 1, re, other.re, other.columns);
    if (im == null && other.im == null) {
      return new Matrix(rows, other.columns, real, null);
    }
    double[] imaginary = new double[real.length];
    addProduct(real, -1, im, other.im, other.columns);
    addProduct(imaginary, 1, re, other.im, other.columns);
    addProduct(imaginary, 1, im, other.re, other.columns);
    return new Matrix(rows, other.columns, real, imaginary);
  }

  /** diag(rowFactors) · this · diag(columnFactors). */
  public Matrix scale(double[] rowFactors, double[] columnFactors) {
    require(
        rowFactors.length == rows && columnFactors.length == columns, "Wrong number of factors");
    return mapParts(
        rows,
        columns,
        part ->
            generate(
                    rows,
                    columns,
                    (i, j) -> part[i + j * rows] * (rowFactors[i] * columnFactors[j]))
                .re);
  }

  /** The conjugate transpose. */
  public Matrix adjoint() {
    return new Matrix(
        /* rows= */ columns,
        /* columns= */ rows,
        transposed(re),
        im == null ? null : scaled(transposed(im), -1));
  }

  /** (M + Mᴴ)/2, which is exactly Hermitian. */
  public Matrix hermitianPart() {
    return combine(adjoint(), 1, 0.5);
  }

  /** (M − Mᴴ)/2, which is exactly skew-Hermitian. */
  public Matrix skewPart() {
    return combine(adjoint(), -1, 0.5);
  }

  /** The submatrix of the given size whose first entry is at (row, column). */
  public Matrix block(int row, int column, int height, int width) {
    Objects.checkFromIndexSize(row, height, rows);
    Objects.checkFromIndexSize(column, width, columns);
    return mapParts(
        height,
        width,
        part -> {
          double[] values = new double[height * width];
          for (int j = 0; j < width; j++) {
            System.arraycopy(part, row + (column + j) * rows, values, j * height, height);
          }
          return values;
        });
  }

  public Matrix column(int column) {
    return block(0, column, rows, 1);
  }

  /** The block matrix [this right]. */
  public Matrix beside(Matrix right) {
    return blocks(this, right, zeros(0, columns), zeros(0, right.columns));
  }

  /** The block matrix [this; below]. */
  public Matrix above(Matrix below) {
    return blocks(this, zeros(rows, 0), below, zeros(below.rows, 0));
  }

  /** The Frobenius norm, free of overflow and underflow in the squares. */
  public double norm() {
    return im == null ? norm(re) : Math.hypot(norm(re), norm(im));
  }

  /** Whether no entry is infinite or NaN. */
  public boolean isFinite() {
    return Double.isFinite(largest(re)) && (im == null || Double.isFinite(largest(im)));
  }

  /** Equal shapes and equal entries, where −0 equals 0. */
  @Override
  public boolean equals(@Nullable Object object) {
    return object instanceof Matrix other
        && rows == other.rows
        && columns == other.columns
        && Arrays.equals(unsigned(re), unsigned(other.re))
        && Arrays.equals(unsigned(im), unsigned(other.im));
  }

  @Override
  public int hashCode() {
    return Objects.hash(
        rows, columns, Arrays.hashCode(unsigned(re)), Arrays.hashCode(unsigned(im)));
  }

  /** The shape, and the rows if there are few. */
  @Override
  public String toString() {
    String shape = rows + " x " + columns + (im == null ? " real" : " complex") + " matrix";
    if (re.length > 36) {
      return shape;
    }
    String real = shape + " " + Arrays.deepToString(realPart().toRows());
    return im == null ? real : real + " + i" + Arrays.deepToString(imaginaryPart().toRows());
  }

  private Matrix mapParts(int height, int width, UnaryOperator<double[]> map) {
    return new Matrix(height, width, map.apply(re), im == null ? null : map.apply(im));
  }

  /** (this + sign·other)·factor. */
  private Matrix combine(Matrix other, double sign, double factor) {
    requireSameShape(other);
    if (im != null || other.im != null) {
      return complex(
          realPart().combine(other.realPart(), sign, factor),
          imaginaryPart().combine(other.imaginaryPart(), sign, factor));
    }
    double[] values = new double[re.length];
    for (int k = 0; k < values.length; k++) {
      values[k] = (re[k] + sign * other.re[k]) * factor;
    }
    return new Matrix(rows, columns, values, null);
  }

  private void copyInto(double[] values, int height, int row, int column) {
    for (int j = 0; j < columns; j++) {
      System.arraycopy(re, j * rows, values, row + (column + j) * height, rows);
    }
  }

  private void addProduct(
      double[] sum, double sign, double @Nullable [] left, double @Nullable [] right, int width) {
    if (left == null || right == null) {
      return;
    }
    for (int j = 0; j < width; j++) {
      for (int k = 0; k < columns; k++) {
        addMultiple(sum, j * rows, sign * right[k + j * columns], left, k * rows);
      }
    }
  }

  private void addMultiple(double[] sum, int to, double factor, double[] values, int from) {
    for (int i = 0; i < rows; i++) {
      sum[to + i] += values[from + i] * factor;
    }
  }

  private double[] transposed(double[] part) {
    double[] values = new double[part.length];
    // In strips, so that the strided side stays in the cache.
    for (int strip = 0; strip < columns; strip += TILE) {
      int end = Math.min(strip + TILE, columns);
      for (int i = 0; i < rows; i++) {
        for (int j = strip; j < end; j++) {
          values[j + i * columns] = part[i + j * rows];
        }
      }
    }
    return values;
  }

  private int index(int row, int column) {
    return Objects.checkIndex(row, rows) + Objects.checkIndex(column, columns) * rows;
  }

  private void requireSameShape(Matrix other) {
    require(rows == other.rows && columns == other.columns, "The shapes differ");
  }

  private static double[] scaled(double[] part, double factor) {
    double[] values = new double[part.length];
    for (int k = 0; k < values.length; k++) {
      values[k] = part[k] * factor;
    }
    return values;
  }

  private static double @Nullable [] unsigned(double @Nullable [] part) {
    return part == null ? null : Arrays.stream(part).map(value -> value + 0.0).toArray();
  }

  private static double largest(double[] part) {
    double largest = 0;
    for (double value : part) {
      // Math.max is several times slower. The negated test lets the first NaN through.
      if (!(Math.abs(value) <= largest)) {
        largest = Math.abs(value);
        if (Double.isNaN(largest)) {
          break;
        }
      }
    }
    return largest;
  }

  private static double norm(double[] part) {
    double largest = largest(part);
    if (largest == 0 || !Double.isFinite(largest)) {
      return largest;
    }
    double unit = Math.scalb(1.0, -Math.getExponent(largest));
    double sum = 0;
    for (double value : part) {
      sum += (value * unit) * (value * unit);
    }
    return Math.sqrt(sum) / unit;
  }

  private static boolean isZero(double[] part) {
    for (double value : part) {
      if (value != 0) {
        return false;
      }
    }
    return true;
  }

  private static int size(int rows, int columns) {
    require(rows >= 0 && columns >= 0, "A dimension is negative");
    return Math.multiplyExact(rows, columns);
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }
}
