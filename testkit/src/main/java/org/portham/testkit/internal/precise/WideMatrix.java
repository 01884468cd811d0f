package org.portham.testkit.internal.precise;

import org.portham.api.Complex;
import org.portham.api.Matrix;

/** A complex matrix whose real and imaginary parts are each the sum of two doubles: 32 digits. */
public final class WideMatrix {
  /** An entry is the high and low word of its real part, then those of its imaginary part. */
  static final int WORDS = 4;

  final int rows;
  final int columns;
  final double[] words;

  WideMatrix(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    this.words = new double[WORDS * rows * columns];
  }

  public static WideMatrix of(Matrix matrix) {
    WideMatrix wide = new WideMatrix(matrix.rows(), matrix.columns());
    for (int i = 0; i < wide.rows; i++) {
      for (int j = 0; j < wide.columns; j++) {
        wide.words[wide.at(i, j)] = matrix.real(i, j);
        wide.words[wide.at(i, j) + 2] = matrix.imaginary(i, j);
      }
    }
    return wide;
  }

  /** The nearest matrix of doubles. */
  public Matrix rounded() {
    Matrix real = Matrix.generate(rows, columns, (i, j) -> words[at(i, j)]);
    Matrix imaginary = Matrix.generate(rows, columns, (i, j) -> words[at(i, j) + 2]);
    return imaginary.norm() == 0 ? real : Matrix.complex(real, imaginary);
  }

  public WideMatrix plus(WideMatrix other) {
    return plus(new Complex(1, 0), other);
  }

  /** This matrix plus a multiple of the other. */
  public WideMatrix plus(Complex factor, WideMatrix other) {
    WideMatrix sum = copy();
    double[] multiplier = {factor.real(), 0, factor.imaginary(), 0};
    for (int at = 0; at < words.length; at += WORDS) {
      if (!isZero(other.words, at)) {
        addProduct(sum.words, at, multiplier, 0, other.words, at);
      }
    }
    return sum;
  }

  public WideMatrix times(WideMatrix right) {
    WideMatrix product = new WideMatrix(rows, right.columns);
    for (int i = 0; i < rows; i++) {
      for (int k = 0; k < columns; k++) {
        product.addRow(i, words, at(i, k), right, k, 0);
      }
    }
    return product;
  }

  public WideMatrix negate() {
    WideMatrix negative = new WideMatrix(rows, columns);
    for (int at = 0; at < words.length; at++) {
      negative.words[at] = -words[at];
    }
    return negative;
  }

  public WideMatrix adjoint() {
    WideMatrix adjoint = transpose();
    for (int at = 0; at < words.length; at += WORDS) {
      adjoint.words[at + 2] *= -1;
      adjoint.words[at + 3] *= -1;
    }
    return adjoint;
  }

  WideMatrix transpose() {
    WideMatrix transpose = new WideMatrix(columns, rows);
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        System.arraycopy(words, at(i, j), transpose.words, transpose.at(j, i), WORDS);
      }
    }
    return transpose;
  }

  /** For a Hermitian matrix: Cholesky's factorization without its roots finds positive pivots. */
  public boolean isPositiveDefinite() {
    WideMatrix rest = copy();
    for (int k = 0; k < rows; k++) {
      if (!(rest.words[at(k, k)] > 0)) {
        return false;
      }
      rest.eliminateBelow(k);
    }
    return true;
  }

  /** The moduli of the entries, as doubles. */
  Matrix moduli() {
    return Matrix.generate(rows, columns, this::modulus);
  }

  double modulus(int row, int column) {
    double real = words[at(row, column)];
    double imaginary = words[at(row, column) + 2];
    return Math.sqrt(real * real + imaginary * imaginary);
  }

  int at(int row, int column) {
    return WORDS * (row * columns + column);
  }

  WideMatrix copy() {
    WideMatrix copy = new WideMatrix(rows, columns);
    System.arraycopy(words, 0, copy.words, 0, words.length);
    return copy;
  }

  /** One step of Gaussian elimination. Each entry cleared is replaced by its row's multiplier. */
  void eliminateBelow(int k) {
    double[] factor = negativeReciprocal(k);
    for (int i = k + 1; i < rows; i++) {
      multiply(at(i, k), factor);
      addRow(i, words, at(i, k), this, k, k + 1);
    }
  }

  /** Adds a multiple of a row of the source to a row of this, from the given column on. */
  void addRow(int row, double[] factor, int factorAt, WideMatrix source, int sourceRow, int from) {
    if (isZero(factor, factorAt)) {
      return;
    }
    for (int j = from; j < columns; j++) {
      int sourceAt = source.at(sourceRow, j);
      if (!isZero(source.words, sourceAt)) {
        addProduct(words, at(row, j), factor, factorAt, source.words, sourceAt);
      }
    }
  }

  void multiply(int at, double[] factor) {
    if (!isZero(words, at)) {
      double[] product = new double[WORDS];
      addProduct(product, 0, words, at, factor, 0);
      System.arraycopy(product, 0, words, at, WORDS);
    }
  }

  /** −1 over a diagonal entry, by one Newton step from the quotient in doubles. */
  double[] negativeReciprocal(int k) {
    int at = at(k, k);
    Complex rough = new Complex(-1, 0).over(new Complex(words[at], words[at + 2]));
    double[] start = {rough.real(), 0, rough.imaginary(), 0};
    double[] residual = {1, 0, 0, 0};
    addProduct(residual, 0, start, 0, words, at);
    double[] result = start.clone();
    addProduct(result, 0, start, 0, residual, 0);
    return result;
  }

  private static boolean isZero(double[] words, int at) {
    return words[at] == 0 && words[at + 2] == 0;
  }

  /** sum += a·b for three complex entries. */
  private static void addProduct(double[] sum, int at, double[] a, int i, double[] b, int j) {
    addProducts(sum, at, a[i], a[i + 1], b[j], b[j + 1], -a[i + 2], -a[i + 3], b[j + 2], b[j + 3]);
    addProducts(
        sum, at + 2, a[i], a[i + 1], b[j + 2], b[j + 3], a[i + 2], a[i + 3], b[j], b[j + 1]);
  }

  /** sum += a·b + c·d. Fused products and Knuth's two-sum give the error of each high word. */
  private static void addProducts(
      double[] sum,
      int at,
      double a,
      double aLow,
      double b,
      double bLow,
      double c,
      double cLow,
      double d,
      double dLow) {
    double first = a * b;
    double second = c * d;
    double both = first + second;
    double high = sum[at] + both;
    double low =
        (Math.fma(a, b, -first) + (a * bLow + aLow * b))
            + (Math.fma(c, d, -second) + (c * dLow + cLow * d))
            + (errorOfSum(first, second, both) + errorOfSum(sum[at], both, high) + sum[at + 1]);
    sum[at] = high + low;
    sum[at + 1] = errorOfSum(high, low, sum[at]);
  }

  private static double errorOfSum(double a, double b, double sum) {
    double partOfB = sum - a;
    return (a - (sum - partOfB)) + (b - partOfB);
  }
}
