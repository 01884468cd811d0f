package org.portham.formats.script;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.api.spi.Value;
import org.portham.formats.variables.Entries;
import org.portham.formats.variables.Limits;
import org.portham.formats.variables.Sparse;

/**
 * The arithmetic and the functions with which people type a model. Whatever else MATLAB would do,
 * such as solving equations or expanding a row against a column, is {@link NotUnderstood}.
 */
final class Operations {
  private static final Complex I = new Complex(0, 1);
  private static final Map<String, Complex> CONSTANTS =
      Map.ofEntries(
          Map.entry("i", I),
          Map.entry("j", I),
          Map.entry("pi", new Complex(Math.PI, 0)),
          Map.entry("eps", new Complex(Math.ulp(1.0), 0)),
          Map.entry("true", new Complex(1, 0)),
          Map.entry("false", new Complex(0, 0)),
          Map.entry("Inf", new Complex(Double.POSITIVE_INFINITY, 0)),
          Map.entry("inf", new Complex(Double.POSITIVE_INFINITY, 0)),
          Map.entry("NaN", new Complex(Double.NaN, 0)),
          Map.entry("nan", new Complex(Double.NaN, 0)));
  private static final Map<String, DoubleUnaryOperator> REAL_FUNCTIONS =
      Map.of(
          "sqrt",
          Math::sqrt,
          "exp",
          Math::exp,
          "log",
          Math::log,
          "abs",
          Math::abs,
          "sin",
          Math::sin,
          "cos",
          Math::cos,
          "tan",
          Math::tan);

  private final String name;

  /** The name is that of the variable, for messages. */
  Operations(String name) {
    this.name = name;
  }

  static boolean isConstant(String word) {
    return CONSTANTS.containsKey(word);
  }

  static Value constant(String word) {
    return of(Optional.ofNullable(CONSTANTS.get(word)).orElseThrow(NotUnderstood::new));
  }

  static Value of(Complex number) {
    Matrix real = Matrix.scalar(number.real());
    return new Value.Numbers(
        number.imaginary() == 0 ? real : Matrix.complex(real, Matrix.scalar(number.imaginary())));
  }

  static Matrix matrix(Value value) {
    if (value.resolved() instanceof Value.Numbers numbers) {
      return numbers.matrix();
    }
    throw new NotUnderstood();
  }

  /** The value itself, which must be one number. */
  static Value scalar(Value value) {
    NotUnderstood.unless(isScalar(matrix(value)));
    return value;
  }

  static double real(Value value) {
    return real(matrix(scalar(value)).get(0, 0));
  }

  static Value negated(Value value) {
    return new Value.Numbers(matrix(value).negate());
  }

  static Value transposed(Value value) {
    return new Value.Numbers(Entries.transposed(matrix(value)));
  }

  Value plus(Value left, Value right) {
    return each(left, right, Complex::plus);
  }

  Value times(Value left, Value right) {
    Matrix a = matrix(left);
    Matrix b = matrix(right);
    if (isScalar(a) || isScalar(b)) {
      return timesEach(left, right);
    }
    NotUnderstood.unless(a.columns() == b.rows());
    Limits.requireShape(name, a.rows(), b.columns());
    return new Value.Numbers(a.times(b));
  }

  Value timesEach(Value left, Value right) {
    return each(left, right, Complex::times);
  }

  Value overEach(Value left, Value right) {
    return each(
        left,
        right,
        (x, y) ->
            y.imaginary() == 0
                ? new Complex(
                    x.real() / y.real(), x.imaginary() == 0 ? 0 : x.imaginary() / y.real())
                : x.over(y));
  }

  Value powerEach(Value left, Value right) {
    return each(left, right, (x, y) -> defined(Math.pow(real(x), real(y))));
  }

  Value call(String function, List<Value> arguments) {
    Value first = arguments.get(0);
    Value last = arguments.get(arguments.size() - 1);
    DoubleUnaryOperator real = REAL_FUNCTIONS.get(function);
    if (real != null && arguments.size() == 1) {
      return each(first, first, (x, same) -> defined(real.applyAsDouble(real(x))));
    }
    return switch (function + "/" + arguments.size()) {
      case "zeros/1", "zeros/2" -> filled(first, last, (i, j) -> 0);
      case "ones/1", "ones/2" -> filled(first, last, (i, j) -> 1);
      case "eye/1", "eye/2", "speye/1", "speye/2" -> filled(first, last, (i, j) -> i == j ? 1 : 0);
      case "sparse/1", "full/1", "double/1" -> new Value.Numbers(matrix(first));
      case "diag/1" -> diagonal(vector(first), 0);
      case "diag/2" -> diagonal(vector(first), integer(last));
      case "conv/2" -> convolution(first, last);
      case "size/2" -> size(matrix(first), integer(last));
      case "length/1", "numel/1" -> of(new Complex(vector(first).size(), 0));
      default -> throw new NotUnderstood();
    };
  }

  private Value filled(Value height, Value width, Matrix.Entries entries) {
    long rows = Math.max(0, integer(height));
    long columns = Math.max(0, integer(width));
    return new Value.Deferred(
        new Value.Shape(rows, columns),
        () -> {
          Limits.requireShape(name, rows, columns);
          return new Value.Numbers(Matrix.generate((int) rows, (int) columns, entries));
        });
  }

  private Value diagonal(List<Complex> entries, int offset) {
    long order = entries.size() + Math.abs((long) offset);
    Sparse matrix = new Sparse(name, order, order);
    for (int k = 0; k < entries.size(); k++) {
      Complex entry = entries.get(k);
      matrix.add(
          k + Math.max(0, -offset), k + Math.max(0, offset), entry.real(), entry.imaginary());
    }
    return matrix.value();
  }

  /** The product of two polynomials that are rows. */
  private Value convolution(Value left, Value right) {
    NotUnderstood.unless(matrix(left).rows() == 1 && matrix(right).rows() == 1);
    List<Complex> p = vector(left);
    List<Complex> q = vector(right);
    Sparse product = new Sparse(name, 1, p.size() + q.size() - 1);
    for (int i = 0; i < p.size(); i++) {
      for (int j = 0; j < q.size(); j++) {
        Complex term = p.get(i).times(q.get(j));
        product.add(0, i + j, term.real(), term.imaginary());
      }
    }
    return product.value();
  }

  private static Value size(Matrix matrix, int dimension) {
    NotUnderstood.unless(dimension == 1 || dimension == 2);
    return of(new Complex(dimension == 1 ? matrix.rows() : matrix.columns(), 0));
  }

  /** Entry by entry, where one number stands for a matrix full of it. */
  private static Value each(Value left, Value right, BinaryOperator<Complex> operation) {
    Matrix a = matrix(left);
    Matrix b = matrix(right);
    Matrix shape = isScalar(a) ? b : a;
    NotUnderstood.unless(
        isScalar(b) || (b.rows() == shape.rows() && b.columns() == shape.columns()));
    return new Value.Numbers(
        Entries.matrix(
            shape.rows(),
            shape.columns(),
            (i, j) ->
                operation.apply(
                    isScalar(a) ? a.get(0, 0) : a.get(i, j),
                    isScalar(b) ? b.get(0, 0) : b.get(i, j))));
  }

  private static List<Complex> vector(Value value) {
    Matrix matrix = matrix(value);
    NotUnderstood.unless(Math.min(matrix.rows(), matrix.columns()) == 1);
    return Entries.of(matrix);
  }

  private static boolean isScalar(Matrix matrix) {
    return matrix.rows() == 1 && matrix.columns() == 1;
  }

  private static int integer(Value value) {
    double number = real(value);
    NotUnderstood.unless(number == (int) number);
    return (int) number;
  }

  private static double real(Complex number) {
    NotUnderstood.unless(number.imaginary() == 0);
    return number.real();
  }

  /** Where the real function gives NaN, MATLAB's is complex. */
  private static Complex defined(double result) {
    NotUnderstood.unless(!Double.isNaN(result));
    return new Complex(result, 0);
  }
}
