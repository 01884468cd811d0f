package org.portham.core.popov;

import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.portham.core.margin.Sample;

/**
 * Finds where γ stops being negative along one variable: Newton's method inside a bracket, which is
 * halved whenever a step would leave it or gains too little.
 */
public record SignChange(
    DoubleFunction<Sample> gamma,
    ToDoubleFunction<Sample> position,
    ToDoubleFunction<Sample> slope) {

  /** Enough for halving alone to cross the whole range of a double. */
  private static final int MOST_STEPS = 2200;

  /** A sample within rounding of the change. */
  public Sample between(Sample negative, Sample other) {
    // Where the far side is itself within rounding of zero, zero does not mark the change.
    boolean clearSide = other.isPositive();
    Sample latest =
        Math.abs(negative.value()) < Math.abs(other.value()) || !clearSide ? negative : other;
    double previousStep = Double.POSITIVE_INFINITY;
    for (int count = 0; count < MOST_STEPS; count++) {
      double from = position.applyAsDouble(negative);
      double to = position.applyAsDouble(other);
      double at = position.applyAsDouble(latest);
      double next = at - latest.value() / slope.applyAsDouble(latest);
      if (next == at) {
        break;
      }
      if (!(next > Math.min(from, to)
          && next < Math.max(from, to)
          && Math.abs(next - at) < previousStep / 2)) {
        next = (from + to) / 2;
      }
      if (next == from || next == to) {
        break;
      }
      previousStep = Math.abs(next - at);
      latest = gamma.apply(next);
      if (latest.isNegative()) {
        negative = latest;
      } else if (clearSide && Math.abs(latest.value()) <= latest.error()) {
        break;
      } else {
        other = latest;
      }
    }
    return latest;
  }
}
