package org.portham.testkit.internal.precise;

/**
 * A figure of a model, and how far it can move when each entry of the model is rounded once.
 *
 * @param rounding to first order; infinite if the figure could not be evaluated
 */
public record Measured(double value, double rounding) {
  static final Measured UNKNOWN = new Measured(0, Double.POSITIVE_INFINITY);

  /** Whether it is negative by more than so many roundings. */
  public boolean isNegative(double roundings) {
    return value < -roundings * rounding;
  }

  /** Whether it is positive by more than so many roundings. */
  public boolean isPositive(double roundings) {
    return value > roundings * rounding;
  }

  public Measured minus(double level) {
    return new Measured(value - level, rounding + Pencil.ROUNDING * Math.abs(level));
  }

  @Override
  public String toString() {
    return (float) value + " (rounding " + (float) rounding + ")";
  }
}
