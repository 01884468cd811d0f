package org.portham.api;

/** A complex number. */
public record Complex(double real, double imaginary) {

  /** The modulus. */
  public double abs() {
    return Math.hypot(real, imaginary);
  }

  public Complex conjugate() {
    return new Complex(real, 0.0 - imaginary);
  }

  public Complex plus(Complex other) {
    return new Complex(real + other.real, imaginary + other.imaginary);
  }

  public Complex minus(Complex other) {
    return new Complex(real - other.real, imaginary - other.imaginary);
  }

  public Complex times(double factor) {
    return new Complex(real * factor, imaginary * factor);
  }

  public Complex times(Complex other) {
    return new Complex(
        real * other.real - imaginary * other.imaginary,
        real * other.imaginary + imaginary * other.real);
  }

  /** The quotient, formed without squaring the divisor, which could overflow. */
  public Complex over(Complex other) {
    double size = Math.max(Math.abs(other.real), Math.abs(other.imaginary));
    double re = other.real / size;
    double im = other.imaginary / size;
    double divisor = (re * re + im * im) * size;
    return new Complex(
        (real * re + imaginary * im) / divisor, (imaginary * re - real * im) / divisor);
  }
}
