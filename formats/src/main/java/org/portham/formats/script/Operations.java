package org.portham.formats.script;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.api.spi.Value;
import org.portham.formats.variables.Entries;
import org.portham.formats.variables.Limits;

/**
 * The arithmetic with which people type a model. Whatever else MATLAB would do, such as expanding a
 * row against a column, is {@link NotUnderstood}.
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

  static Value of(double number) {
    return of(new Complex(number, 0));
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
    return Rational.is(value)
        ? Rational.of(value).times(Rational.of(of(-1))).value()
        : new Value.Numbers(matrix(value).negate());
  }

  static Value transposed(Value value) {
    return new Value.Numbers(Entries.transposed(matrix(value)));
  }

  Value plus(Value left, Value right) {
    return Rational.is(left) || Rational.is(right)
        ? Rational.of(left).plus(Rational.of(right)).value()
        : each(left, right, Complex::plus);
  }

  Value times(Value left, Value right) {
    if (Rational.is(left) || Rational.is(right)) {
      return Rational.of(left).times(Rational.of(right)).value();
    }
    Matrix a = matrix(left);
    Matrix b = matrix(right);
    if (isScalar(a) || isScalar(b)) {
      return timesEach(left, right);
    }
    NotUnderstood.unless(a.columns() == b.rows());
    Limits.requireShape(name, a.rows(), b.columns());
    return new Value.Numbers(a.times(b));
  }

  /** left / right. */
  Value over(Value left, Value right) {
    if (Rational.is(left) || Rational.is(right)) {
      return Rational.of(left).times(Rational.of(right).inverse()).value();
    }
    return isScalar(matrix(right))
        ? overEach(left, right)
        : transposed(under(transposed(right), transposed(left)));
  }

  /** The left division, divisor \ dividend. */
  Value under(Value divisor, Value dividend) {
    return Rational.is(divisor) || isScalar(matrix(divisor))
        ? over(dividend, divisor)
        : new Value.Numbers(Division.solve(matrix(divisor), matrix(dividend)));
  }

  Value inverse(Value value) {
    return under(
        value,
        Rational.is(value) ? of(1) : new Value.Numbers(Matrix.identity(matrix(value).rows())));
  }

  Value power(Value base, Value exponent) {
    if (Rational.is(base)) {
      return Rational.of(base).power(integer(exponent)).value();
    }
    if (isScalar(matrix(base))) {
      return powerEach(base, scalar(exponent));
    }
    int count = integer(exponent);
    NotUnderstood.unless(count == -1 || count == 2);
    return count == 2 ? times(base, base) : inverse(base);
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

  /** Entry by entry, where one number stands for a matrix full of it. */
  static Value each(Value left, Value right, BinaryOperator<Complex> operation) {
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

  static List<Complex> vector(Value value) {
    Matrix matrix = matrix(value);
    NotUnderstood.unless(Math.min(matrix.rows(), matrix.columns()) == 1);
    return Entries.of(matrix);
  }

  private static boolean isScalar(Matrix matrix) {
    return matrix.rows() == 1 && matrix.columns() == 1;
  }

  static int integer(Value value) {
    double number = real(value);
    NotUnderstood.unless(number == (int) number);
    return (int) number;
  }

  static double real(Complex number) {
    NotUnderstood.unless(number.imaginary() == 0);
    return number.real();
  }

  /** Where the real function gives NaN, MATLAB's is complex. */
  static Complex defined(double result) {
    NotUnderstood.unless(!Double.isNaN(result));
    return new Complex(result, 0);
  }
}
