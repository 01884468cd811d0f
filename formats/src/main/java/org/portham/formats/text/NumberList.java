package org.portham.formats.text;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.portham.api.Complex;
import org.portham.api.InvalidInputException;
import org.portham.api.spi.Value;
import org.portham.formats.variables.Dense;
import org.portham.formats.variables.Limits;

/** Numbers in the order read. It grows with what is there, never with what a file claims. */
final class NumberList {
  private double[] re = new double[16];
  private double @Nullable [] im;
  private int size;

  void add(Complex number) {
    if (size == re.length) {
      if (size >= Limits.mostEntries()) {
        throw new InvalidInputException("a matrix is too large for the Java heap");
      }
      re = Arrays.copyOf(re, 2 * size);
      im = im == null ? null : Arrays.copyOf(im, re.length);
    }
    re[size] = number.real();
    if (im == null && Double.compare(number.imaginary(), 0) != 0) {
      im = new double[re.length];
    }
    if (im != null) {
      im[size] = number.imaginary();
    }
    size++;
  }

  Dense entries() {
    double[] real = re;
    double[] imaginary = im;
    return new Dense(k -> real[k], imaginary == null ? null : k -> imaginary[k]);
  }

  /** The matrix that was read row by row. */
  Value byRows(long rows, long columns) {
    return entries().nested(new long[] {rows, columns}, false);
  }
}
