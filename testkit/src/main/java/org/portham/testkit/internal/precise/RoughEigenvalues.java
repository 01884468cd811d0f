package org.portham.testkit.internal.precise;

import java.util.ArrayList;
import java.util.List;
import org.portham.api.Complex;
import org.portham.api.Matrix;

/**
 * The eigenvalues of a real matrix by the complex QR iteration in doubles. They only say where to
 * look, and {@link Pencil#poleNear} refines those that a ruling rests on.
 */
final class RoughEigenvalues {
  /** Two or three steps find an eigenvalue. After this many, the diagonal entry has to do. */
  private static final int MOST_STEPS = 100;

  private final double[][] real;
  private final double[][] imaginary;

  private RoughEigenvalues(Matrix a) {
    real = a.toRows();
    imaginary = new double[a.rows()][a.rows()];
  }

  static List<Complex> of(Matrix a) {
    RoughEigenvalues iteration = new RoughEigenvalues(a);
    iteration.balance();
    iteration.reduceToHessenberg();
    return iteration.iterate();
  }

  private void balance() {
    int n = real.length;
    boolean changed = true;
    for (int sweep = 0; changed && sweep < MOST_STEPS; sweep++) {
      changed = false;
      for (int k = 0; k < n; k++) {
        double row = 0;
        double column = 0;
        for (int j = 0; j < n; j++) {
          row += j == k ? 0 : Math.abs(real[k][j]);
          column += j == k ? 0 : Math.abs(real[j][k]);
        }
        int power = row == 0 || column == 0 ? 0 : Math.getExponent(row / column) / 2;
        changed |= power != 0;
        for (int j = 0; power != 0 && j < n; j++) {
          real[k][j] = Math.scalb(real[k][j], -power);
          real[j][k] = Math.scalb(real[j][k], power);
        }
      }
    }
  }

  private void reduceToHessenberg() {
    int last = real.length - 1;
    for (int j = 0; j < last; j++) {
      for (int i = last - 1; i > j; i--) {
        rotate(i, entry(i, j), entry(i + 1, j), j, last, 0, last);
      }
    }
  }

  private List<Complex> iterate() {
    List<Complex> values = new ArrayList<>();
    int steps = 0;
    for (int last = real.length - 1; last >= 0; ) {
      int first = last;
      while (first > 0 && !isNegligible(first)) {
        first--;
      }
      if (first == last || ++steps > MOST_STEPS) {
        values.add(entry(last, last));
        last--;
        steps = 0;
        continue;
      }
      // A shift beside Wilkinson's now and then breaks the cycles of symmetric spectra.
      Complex shift =
          steps % 10 == 0
              ? entry(last, last).plus(entry(last, last - 1).times(new Complex(0.6, 0.7)))
              : wilkinsonShift(last);
      for (int k = first; k < last; k++) {
        Complex top = k == first ? entry(k, k).minus(shift) : entry(k, k - 1);
        int column = Math.max(first, k - 1);
        rotate(k, top, entry(k + 1, column), column, last, first, Math.min(last, k + 2));
      }
    }
    return values;
  }

  private boolean isNegligible(int k) {
    return size(entry(k, k - 1))
        <= Pencil.ROUNDING * (size(entry(k, k)) + size(entry(k - 1, k - 1)));
  }

  /** The eigenvalue of the last 2 x 2 block that is nearer to its last entry. */
  private Complex wilkinsonShift(int k) {
    Complex half = entry(k - 1, k - 1).minus(entry(k, k)).times(0.5);
    Complex product = entry(k, k - 1).times(entry(k - 1, k));
    Complex square = half.times(half).plus(product);
    double angle = StrictMath.atan2(square.imaginary(), square.real()) / 2;
    Complex root =
        new Complex(StrictMath.cos(angle), StrictMath.sin(angle)).times(Math.sqrt(size(square)));
    Complex larger =
        size(half.plus(root)) > size(half.minus(root)) ? half.plus(root) : half.minus(root);
    return size(larger) == 0 ? entry(k, k) : entry(k, k).minus(product.over(larger));
  }

  /** The unitary similarity in states k and k + 1 that turns (top, bottom) into (r, 0). */
  private void rotate(
      int k, Complex top, Complex bottom, int fromColumn, int toColumn, int fromRow, int toRow) {
    if (size(bottom) == 0) {
      return;
    }
    double length = StrictMath.hypot(size(top), size(bottom));
    Complex c = new Complex(top.real() / length, top.imaginary() / length);
    Complex s = new Complex(bottom.real() / length, bottom.imaginary() / length);
    Complex cBar = c.conjugate();
    Complex sBar = s.conjugate();
    for (int j = fromColumn; j <= toColumn; j++) {
      mix(k, j, k + 1, j, cBar, sBar);
    }
    for (int i = fromRow; i <= toRow; i++) {
      mix(i, k, i, k + 1, c, s);
    }
  }

  private void mix(int i, int j, int k, int l, Complex c, Complex s) {
    Complex x = entry(i, j);
    Complex y = entry(k, l);
    set(i, j, c.times(x).plus(s.times(y)));
    set(k, l, c.conjugate().times(y).minus(s.conjugate().times(x)));
  }

  private Complex entry(int i, int j) {
    return new Complex(real[i][j], imaginary[i][j]);
  }

  private void set(int i, int j, Complex value) {
    real[i][j] = value.real();
    imaginary[i][j] = value.imaginary();
  }

  /** The modulus, with the same bits on every platform. */
  static double size(Complex z) {
    return StrictMath.hypot(z.real(), z.imaginary());
  }
}
