package org.portham.formats.variables;

import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.portham.api.InvalidInputException;
import org.portham.api.Matrix;
import org.portham.api.spi.Value;

/** Collects the entries of a matrix in any order. Entries at the same place add up. */
public final class Sparse {
  private final String name;
  private final int rows;
  private final int columns;
  private final double[] re;
  private double @Nullable [] im;

  public Sparse(String name, long rows, long columns) {
    re = new double[Limits.requireShape(name, rows, columns)];
    this.name = name;
    this.rows = (int) rows;
    this.columns = (int) columns;
  }

  /** Indices start at zero. They are doubles because some formats store them so. */
  public void add(double row, double column, double real, double imaginary) {
    if (!isIndex(row, rows) || !isIndex(column, columns)) {
      throw new InvalidInputException(
          name + " has an entry outside its " + rows + " rows and " + columns + " columns");
    }
    int at = (int) (row + column * rows);
    re[at] += real;
    if (imaginary != 0) {
      im = im == null ? new double[re.length] : im;
      im[at] += imaginary;
    }
  }

  /**
   * Adds MATLAB's compressed columns.
   *
   * @param starts for each column and one more, the index of its first entry
   * @param stored how many rows and entries there are
   */
  public Sparse addColumns(
      IntToDoubleFunction starts, IntToDoubleFunction rowOf, Dense entries, int stored) {
    IntToDoubleFunction imaginary = Objects.requireNonNullElse(entries.im(), k -> 0);
    for (int j = 0; j < columns; j++) {
      double from = starts.applyAsDouble(j);
      double to = starts.applyAsDouble(j + 1);
      if (!(from >= 0 && from <= to && to <= stored)) {
        throw new InvalidInputException(name + " is damaged: its columns do not fit its entries");
      }
      for (int k = (int) from; k < to; k++) {
        add(rowOf.applyAsDouble(k), j, entries.re().applyAsDouble(k), imaginary.applyAsDouble(k));
      }
    }
    return this;
  }

  public Value value() {
    Matrix real = Matrix.ofColumnMajor(rows, columns, re);
    return new Value.Numbers(
        im == null ? real : Matrix.complex(real, Matrix.ofColumnMajor(rows, columns, im)));
  }

  private static boolean isIndex(double index, int count) {
    return index >= 0 && index < count && index == Math.rint(index);
  }
}
