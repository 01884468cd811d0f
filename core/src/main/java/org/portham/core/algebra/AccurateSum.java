package org.portham.core.algebra;

import org.portham.api.Complex;
import org.portham.api.Matrix;

/**
 * A complex vector that accumulates matrix–vector products in twice the working precision, by
 * carrying the exact rounding error of every product and sum.
 */
public final class AccurateSum {
  private final Part re;
  private final Part im;

  public AccurateSum(int length) {
    re = new Part(length);
    im = new Part(length);
  }

  /** Adds A·x. */
  public AccurateSum add(Matrix a, Matrix x) {
    Matrix real = a.realPart();
    Matrix imaginary = a.isReal() ? null : a.imaginaryPart();
    for (int j = 0; j < a.columns(); j++) {
      double[] column = real.column(j).toColumnMajor();
      re.add(column, x.real(j, 0));
      im.add(column, x.imaginary(j, 0));
      if (imaginary != null) {
        column = imaginary.column(j).toColumnMajor();
        re.add(column, -x.imaginary(j, 0));
        im.add(column, x.real(j, 0));
      }
    }
    return this;
  }

  /** Adds x·s. */
  public AccurateSum add(Matrix x, Complex s) {
    return add(x, Matrix.complex(Matrix.scalar(s.real()), Matrix.scalar(s.imaginary())));
  }

  /** The sum, rounded once. */
  public Matrix value() {
    return Matrix.complex(re.value(), im.value());
  }

  /** The sum with all its digits. */
  public ExtendedMatrix extended() {
    return ExtendedMatrix.of(Matrix.complex(column(re.high), column(im.high)))
        .plus(ExtendedMatrix.of(Matrix.complex(column(re.low), column(im.low))));
  }

  /** yᴴ·sum + offset, with the cancellation in it still harmless. */
  public Complex innerWith(Matrix y, double offset) {
    Matrix row = y.adjoint();
    return new AccurateSum(1)
        .add(row, Matrix.complex(column(re.high), column(im.high)))
        .add(row, Matrix.complex(column(re.low), column(im.low)))
        .add(Matrix.scalar(1), Matrix.scalar(offset))
        .value()
        .get(0, 0);
  }

  private static Matrix column(double[] values) {
    return Matrix.ofColumnMajor(values.length, 1, values);
  }

  private static final class Part {
    final double[] high;
    final double[] low;

    Part(int length) {
      high = new double[length];
      low = new double[length];
    }

    void add(double[] column, double factor) {
      if (factor == 0) {
        return;
      }
      for (int i = 0; i < column.length; i++) {
        double product = column[i] * factor;
        double before = high[i];
        double sum = before + product;
        double taken = sum - before;
        low[i] +=
            (before - (sum - taken)) + (product - taken) + Math.fma(column[i], factor, -product);
        high[i] = sum;
      }
    }

    Matrix value() {
      return column(high).plus(column(low));
    }
  }
}
