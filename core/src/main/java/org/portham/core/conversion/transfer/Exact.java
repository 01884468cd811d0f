package org.portham.core.conversion.transfer;

import java.math.BigInteger;
import org.portham.api.Complex;

/** The complex number (re + i·im)·2^exponent. Sums and products neither round nor overflow. */
record Exact(BigInteger re, BigInteger im, int exponent) {
  static final Exact ZERO = new Exact(BigInteger.ZERO, BigInteger.ZERO, 0);

  private static final int FRACTION_BITS = 52;

  static Exact of(Complex value) {
    Exact imaginary = of(value.imaginary());
    return of(value.real()).plus(new Exact(BigInteger.ZERO, imaginary.re, imaginary.exponent));
  }

  private static Exact of(double value) {
    int exponent = Math.getExponent(value) - FRACTION_BITS;
    return new Exact(
        BigInteger.valueOf((long) Math.scalb(value, -exponent)), BigInteger.ZERO, exponent);
  }

  boolean isZero() {
    return re.signum() == 0 && im.signum() == 0;
  }

  Exact plus(Exact other) {
    if (isZero() || other.isZero()) {
      return isZero() ? other : this;
    }
    if (exponent < other.exponent) {
      return other.plus(this);
    }
    int shift = exponent - other.exponent;
    return new Exact(
        re.shiftLeft(shift).add(other.re), im.shiftLeft(shift).add(other.im), other.exponent);
  }

  Exact times(Exact other) {
    return new Exact(
        re.multiply(other.re).subtract(im.multiply(other.im)),
        re.multiply(other.im).add(im.multiply(other.re)),
        exponent + other.exponent);
  }

  /** About log₂ of the modulus. */
  int magnitude() {
    return exponent + Math.max(re.bitLength(), im.bitLength());
  }

  /** This number times 2^shift, rounded. */
  Complex rounded(int shift) {
    return new Complex(rounded(re, exponent + shift), rounded(im, exponent + shift));
  }

  /** The quotient, rounded. */
  Complex over(Exact divisor) {
    return rounded(-divisor.magnitude()).over(divisor.rounded(-divisor.magnitude()));
  }

  private static double rounded(BigInteger digits, int exponent) {
    int surplus = Math.max(0, digits.bitLength() - Long.SIZE);
    return Math.scalb(digits.shiftRight(surplus).doubleValue(), exponent + surplus);
  }
}
