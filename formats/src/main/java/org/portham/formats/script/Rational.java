package org.portham.formats.script;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.portham.api.Complex;
import org.portham.api.spi.Value;
import org.portham.formats.variables.Entries;
import org.portham.formats.variables.Limits;

/**
 * A transfer function of one port in a formula such as 1/(s + 2). The highest power comes first.
 */
record Rational(List<Complex> num, List<Complex> den) {
  private static final String CLASS = "rational function";
  private static final Complex ZERO = new Complex(0, 0);
  private static final Complex ONE = new Complex(1, 0);

  /** What tf('s') gives. Its class is no system's, so it is never taken for the model. */
  static final Value S = new Rational(List.of(ONE, ZERO), List.of(ONE)).value();

  static boolean is(Value value) {
    return value.resolved() instanceof Value.Instance object && object.className().equals(CLASS);
  }

  /** Of a function or a number. */
  static Rational of(Value value) {
    return is(value)
        ? of(part(value, "num").orElseThrow(), part(value, "den").orElseThrow())
        : new Rational(Operations.vector(Operations.scalar(value)), List.of(ONE));
  }

  static Rational of(Value num, Value den) {
    return new Rational(Operations.vector(num), Operations.vector(den));
  }

  /** The num or den of a value, if it is a function. */
  static Optional<Value> part(Value value, String part) {
    return is(value) && value.resolved() instanceof Value.Instance object
        ? Optional.ofNullable(object.properties().get().get(part))
        : Optional.empty();
  }

  Value value() {
    return new Value.Instance(CLASS, () -> Map.of("num", row(num), "den", row(den)));
  }

  Rational plus(Rational other) {
    return den.equals(other.den)
        ? reduced(sum(num, other.num), den)
        : reduced(sum(product(num, other.den), product(other.num, den)), product(den, other.den));
  }

  Rational times(Rational other) {
    return reduced(product(num, other.num), product(den, other.den));
  }

  Rational inverse() {
    return new Rational(den, num);
  }

  Rational power(int exponent) {
    NotUnderstood.unless(Math.abs((long) exponent) <= Limits.LARGEST_ORDER);
    Rational power = new Rational(List.of(ONE), List.of(ONE));
    for (int k = 0; k < Math.abs(exponent); k++) {
      power = power.times(this);
    }
    return exponent < 0 ? power.inverse() : power;
  }

  static Value row(List<Complex> coefficients) {
    return new Value.Numbers(Entries.matrix(1, coefficients.size(), (i, j) -> coefficients.get(j)));
  }

  static List<Complex> product(List<Complex> p, List<Complex> q) {
    NotUnderstood.unless(p.size() + q.size() <= Limits.LARGEST_ORDER);
    return IntStream.range(0, p.size() + q.size() - 1)
        .mapToObj(
            k ->
                IntStream.rangeClosed(Math.max(0, k - q.size() + 1), Math.min(k, p.size() - 1))
                    .mapToObj(i -> p.get(i).times(q.get(k - i)))
                    .reduce(ZERO, Complex::plus))
        .toList();
  }

  private static List<Complex> sum(List<Complex> p, List<Complex> q) {
    int shift = p.size() - q.size();
    return shift < 0
        ? sum(q, p)
        : IntStream.range(0, p.size())
            .mapToObj(k -> k < shift ? p.get(k) : p.get(k).plus(q.get(k - shift)))
            .toList();
  }

  /** Without common powers of s, which impedances in parallel bring and which cancel exactly. */
  private static Rational reduced(List<Complex> num, List<Complex> den) {
    int top = num.size();
    int bottom = den.size();
    while (top > 1 && bottom > 1 && num.get(top - 1).abs() == 0 && den.get(bottom - 1).abs() == 0) {
      top--;
      bottom--;
    }
    return new Rational(num.subList(0, top), den.subList(0, bottom));
  }
}
