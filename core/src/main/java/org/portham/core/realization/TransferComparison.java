package org.portham.core.realization;

import static org.portham.core.algebra.Rounding.EPSILON;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.core.response.FrequencyResponse;

/**
 * The difference of two transfer functions, each from its own reduction, on a logarithmic grid and
 * at the peaks of the least damped resonances.
 *
 * @param error the largest difference relative to the largest gain
 * @param allowed the error that is accepted for this model
 */
record TransferComparison(double error, double allowed) {
  private static final double ALLOWED = 1e-8;

  /** With no margin, what rounding makes negative is cut off, and that can cost more. */
  static final double ALLOWED_ON_BOUNDARY = 1e-6;

  private static final double MOST_ALLOWED = 1e-4;
  private static final double OFF_AXIS = 1e-4;
  private static final int GRID = 12;
  private static final int PEAKS = 6;

  /** A difference above this may be the evaluations' own, and is measured again with refinement. */
  private static final double WORTH_REFINING = 1e-11;

  /**
   * Compares the two.
   *
   * @param strictlyStable if false, points lie slightly right of the axis, where poles may be
   */
  static TransferComparison of(
      FrequencyResponse original, FrequencyResponse other, boolean strictlyStable) {
    List<Complex> points = frequencies(original, strictlyStable).stream().map(omega -> {
      double offset = OFF_AXIS * Math.abs(omega);
      return new Complex(strictlyStable || original.resolvent().distanceToSpectrum(new Complex(0, omega)) > offset ? 0 : offset, omega);
    }).toList();
    List<Matrix> values = points.stream().map(s -> original.transfer(original.states(s))).toList();
    double gain = values.stream().mapToDouble(Matrix::norm).max().orElseThrow();
    double largest = 0;
    double sharpest = 0;
    for (int k = 0; k < points.size(); k++) {
      Complex s = points.get(k);
      double difference = values.get(k).minus(other.transfer(other.states(s))).norm();
      if (difference > WORTH_REFINING * gain) {
        difference = original.refinedTransfer(s).minus(other.refinedTransfer(s)).norm();
      }
      largest = Math.max(largest, difference);
      sharpest = Math.max(sharpest, s.abs() / original.resolvent().distanceToSpectrum(s));
    }
    // Rounding a resonance's frequency by ε changes its peak by ε times its quality factor.
    return new TransferComparison(
        largest == 0 ? 0 : largest / gain,
        strictlyStable
            ? Math.min(MOST_ALLOWED, ALLOWED + 64 * EPSILON * sharpest)
            : ALLOWED_ON_BOUNDARY);
  }

  boolean isAccepted() {
    return error <= allowed;
  }

  private static List<Double> frequencies(FrequencyResponse response, boolean strictlyStable) {
    List<Complex> poles = response.resolvent().eigenvalues();
    double top = 10 * response.frequencyScale();
    // A pole at zero comes out as one at rounding level, and there is nothing to compare down there.
    double floor = strictlyStable || response.slowestRate() > 1e-12 * top ? 0 : 1e-5 * top;
    double bottom = Math.max(floor, response.slowestRate() / 30);
    List<Double> frequencies = new ArrayList<>();
    for (int k = 0; k < GRID; k++) {
      frequencies.add(bottom * Math.pow(top / bottom, k / (GRID - 1.0)));
    }
    poles.stream()
        .filter(pole -> pole.imaginary() > floor)
        .sorted(Comparator.comparingDouble(pole -> Math.abs(pole.real()) / pole.abs()))
        .limit(PEAKS)
        .forEach(pole -> frequencies.add(pole.imaginary()));
    if (!response.model().isReal()) {
      frequencies.addAll(frequencies.stream().map(omega -> -omega).toList());
    }
    return frequencies;
  }
}
