package org.portham.core.realization;

import static org.portham.core.algebra.Rounding.EPSILON;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.portham.api.Certificate;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.core.algebra.Algebra;
import org.portham.core.coordinates.PreparedModel;
import org.portham.core.response.FrequencyResponse;

/**
 * Compares the transfer functions of a model and its realization, on a logarithmic grid and at the
 * peaks of the least damped resonances.
 */
final class TransferCheck {

  /** With no margin, what rounding makes negative is cut off, and that can cost more. */
  static final double ALLOWED_ON_BOUNDARY = 1e-6;

  private static final double ALLOWED = 1e-8;
  private static final double MOST_ALLOWED = 1e-4;

  /** How far, relative to its frequency, a point keeps from a pole on the axis. */
  private static final double OFF_AXIS = 1e-4;

  private static final int GRID = 12;
  private static final int PEAKS = 6;

  /** A difference above this may be the evaluations' own, and is measured again with more care. */
  private static final double WORTH_REFINING = 1e-11;

  /** Below this order a second Schur form costs too little to be worth avoiding. */
  private static final int LARGE = 100;

  /**
   * What was measured.
   *
   * @param error the largest difference relative to the largest gain
   */
  record Outcome(double error, double allowed) {
    boolean isAccepted() {
      return error <= allowed;
    }
  }

  private final PreparedModel prepared;
  private final FrequencyResponse original;
  private final Certificate certificate;
  private final Algebra algebra;
  private final boolean strictlyStable;
  private final List<Complex> points;
  private final List<Matrix> states;
  private final List<Matrix> values;
  private final double gain;

  TransferCheck(PreparedModel prepared, Certificate certificate, Algebra algebra) {
    this.prepared = prepared;
    this.certificate = certificate;
    this.algebra = algebra;
    original = prepared.response();
    strictlyStable = certificate.bracket().lower() > 0;
    points = points(original, strictlyStable);
    states = points.stream().map(original::states).toList();
    values = states.stream().map(original::transfer).toList();
    gain = values.stream().mapToDouble(Matrix::norm).max().orElseThrow();
  }

  Outcome compare() {
    double largest =
        byResiduals()
            .filter(difference -> difference <= WORTH_REFINING * gain)
            .orElseGet(this::byOwnReduction);
    // Rounding a resonance's frequency by ε changes its peak by ε times its quality factor.
    double sharpest =
        points.stream()
            .mapToDouble(s -> s.abs() / original.resolvent().distanceToSpectrum(s))
            .max()
            .orElseThrow();
    return new Outcome(
        largest == 0 ? 0 : largest / gain,
        strictlyStable
            ? Math.min(MOST_ALLOWED, ALLOWED + 64 * EPSILON * sharpest)
            : ALLOWED_ON_BOUNDARY);
  }

  private double byOwnReduction() {
    FrequencyResponse other = new FrequencyResponse(certificate.realized(), algebra);
    return IntStream.range(0, points.size())
        .mapToDouble(
            k -> {
              Complex s = points.get(k);
              double difference = values.get(k).minus(other.transfer(other.states(s))).norm();
              return difference > WORTH_REFINING * gain
                  ? original.refinedTransfer(s).minus(other.refinedTransfer(s)).norm()
                  : difference;
            })
        .max()
        .orElseThrow();
  }

  /**
   * Without reducing the new A: the model's states and costates, carried over by T, are nearly
   * those of the realization, and Cx + D + yᴴ(B − (sI − A)x) on its matrices errs only to second
   * order.
   */
  private Optional<Double> byResiduals() {
    Model realized = certificate.realized();
    int m = realized.ports();
    if (realized.states() < LARGE || m == 0) {
      return Optional.empty();
    }
    Matrix change =
        algebra.divideByUpper(certificate.transformation(), prepared.working().transformation());
    Matrix outOf = original.resolvent().outOf();
    Matrix x = algebra.multiply(change, algebra.multiply(outOf, sideBySide(states)));
    Matrix driven = algebra.multiply(realized.a(), x);
    Matrix costates =
        sideBySide(points.stream().map(s -> original.costates(s, Matrix.identity(m))).toList());
    return algebra
        .solve(change.adjoint(), algebra.multiply(outOf, costates))
        .map(
            y ->
                IntStream.range(0, points.size())
                    .mapToDouble(
                        k -> {
                          Matrix state = x.block(0, k * m, x.rows(), m);
                          Matrix residual =
                              realized
                                  .b()
                                  .plus(driven.block(0, k * m, x.rows(), m))
                                  .minus(state.times(points.get(k)));
                          Matrix value =
                              realized
                                  .c()
                                  .times(state)
                                  .plus(realized.d())
                                  .plus(y.block(0, k * m, x.rows(), m).adjoint().times(residual));
                          return value.minus(values.get(k)).norm();
                        })
                    .max()
                    .orElseThrow());
  }

  private static Matrix sideBySide(List<Matrix> blocks) {
    return blocks.stream().reduce(Matrix::beside).orElseThrow();
  }

  private static List<Complex> points(FrequencyResponse response, boolean strictlyStable) {
    double top = 10 * response.frequencyScale();
    // A pole at zero comes out as one at rounding level, and there is nothing to compare down
    // there.
    double floor = strictlyStable || response.slowestRate() > 1e-12 * top ? 0 : 1e-5 * top;
    double bottom = Math.max(floor, response.slowestRate() / 30);
    List<Double> frequencies = new ArrayList<>();
    for (int k = 0; k < GRID; k++) {
      frequencies.add(bottom * Math.pow(top / bottom, k / (GRID - 1.0)));
    }
    response.resolvent().eigenvalues().stream()
        .filter(pole -> pole.imaginary() > floor)
        .sorted(Comparator.comparingDouble(pole -> Math.abs(pole.real()) / pole.abs()))
        .limit(PEAKS)
        .forEach(pole -> frequencies.add(pole.imaginary()));
    if (!response.model().isReal()) {
      frequencies.addAll(frequencies.stream().map(omega -> -omega).toList());
    }
    return frequencies.stream()
        .map(
            omega -> {
              double offset = OFF_AXIS * Math.abs(omega);
              return new Complex(
                  strictlyStable
                          || response.resolvent().distanceToSpectrum(new Complex(0, omega)) > offset
                      ? 0
                      : offset,
                  omega);
            })
        .toList();
  }
}
