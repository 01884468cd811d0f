package org.portham.core.algebra;

/** The size of rounding errors. */
public final class Rounding {
  /** The distance from 1 to the next double. */
  public static final double EPSILON = Math.ulp(1.0);

  /** Stands in for a size of zero: far below any unit, and its cube still fits a double. */
  public static final double TINY = 1e-100;

  private Rounding() {}

  /**
   * How many roundings an entry of a matrix of this order is taken to carry. Entries that were
   * themselves computed have about √n, and the rest is a reserve.
   */
  public static double ofComputedEntry(int order) {
    return 8 * Math.sqrt(order);
  }

  /** A power of two within a factor of √2 of the value: scaling by it is exact. */
  public static double nearestPowerOfTwo(double value) {
    return Math.scalb(1.0, Math.getExponent(value * Math.sqrt(2)));
  }
}
