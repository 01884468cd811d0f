package org.portham.core.response;

import java.util.Arrays;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.api.Model;

/**
 * The root sum of squares of the terms ȳᵢ·aᵢⱼ·xⱼ of yᴴAx. Times ε it is the typical effect of
 * rounding each entry of A, and unlike a bound by norms it does not depend on the units of the
 * states.
 *
 * @param real of the terms' real parts, which is what moves Re yᴴAx
 * @param modulus of the whole terms
 */
record Terms(double real, double modulus) {

  static Terms of(Matrix y, Matrix a, Matrix x) {
    Matrix conjugate = y.adjoint();
    Terms terms = ofRealMatrix(conjugate.realPart(), conjugate.imaginaryPart(), a.realPart(), x);
    return a.isReal()
        ? terms
        : terms.plus(
            ofRealMatrix(
                conjugate.imaginaryPart().negate(), conjugate.realPart(), a.imaginaryPart(), x));
  }

  /** Those of yᴴAx. */
  static Terms ofStates(Model model, PortPower.Signal signal) {
    return of(signal.costate(), model.a(), signal.state());
  }

  /** Those of yᴴBu + uᴴCx + uᴴDu. */
  static Terms ofPorts(Model model, PortPower.Signal signal) {
    Matrix u = signal.input();
    return of(signal.costate(), model.b(), u)
        .plus(of(u, model.c(), signal.state()))
        .plus(of(u, model.d(), u));
  }

  Terms plus(Terms other) {
    return new Terms(Math.hypot(real, other.real), Math.hypot(modulus, other.modulus));
  }

  private static Terms ofRealMatrix(Matrix leftReal, Matrix leftImaginary, Matrix a, Matrix x) {
    double[] re = leftReal.toColumnMajor();
    double[] im = leftImaginary.toColumnMajor();
    double[] realSquares = new double[re.length];
    double[] imaginarySquares = new double[re.length];
    for (int j = 0; j < a.columns(); j++) {
      addSquares(a.column(j).toColumnMajor(), re, im, x.get(j, 0), realSquares, imaginarySquares);
    }
    double real = Arrays.stream(realSquares).sum();
    return new Terms(Math.sqrt(real), Math.sqrt(real + Arrays.stream(imaginarySquares).sum()));
  }

  /** One sum for each row, since a single running sum cannot be vectorized. */
  private static void addSquares(
      double[] column,
      double[] re,
      double[] im,
      Complex x,
      double[] realSquares,
      double[] imaginarySquares) {
    double xRe = x.real();
    double xIm = x.imaginary();
    for (int i = 0; i < column.length; i++) {
      double real = column[i] * (re[i] * xRe - im[i] * xIm);
      double imaginary = column[i] * (re[i] * xIm + im[i] * xRe);
      realSquares[i] += real * real;
      imaginarySquares[i] += imaginary * imaginary;
    }
  }
}
