package org.portham.core.coordinates;

import java.util.Optional;
import java.util.function.Function;
import org.portham.api.Complex;
import org.portham.api.Conversion;
import org.portham.api.ExactResponse;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.core.algebra.Algebra;
import org.portham.core.algebra.Rounding;
import org.portham.core.response.PortPower;
import org.portham.core.response.Sensitivity;

/**
 * What the states that were left out of a model did to its response. They are negligible beside the
 * gain, but not beside the loss of a filter that is all but lossless. Nor is the rounding of a
 * polynomial beside a sharp resonance.
 *
 * @param owners the response with those states
 * @param own the model's
 * @param roundings by which every sensitivity is multiplied, though this one is measured
 */
record OmittedStates(
    Function<Complex, ExactResponse> owners, Function<Complex, Matrix> own, double roundings)
    implements OwnersEntries {
  /** Twice for the Hermitian part, and twice more since the slope of γ is only estimated. */
  private static final double RESERVE = 4;

  /**
   * The share of the gain that a violation may never exceed. Coefficients can be so ill conditioned
   * that their rounding would excuse anything, and yet they are what the owner's filter runs on.
   */
  private static final double MOST_EXCUSED = 1e-6;

  static Optional<OwnersEntries> of(Conversion origin, Algebra algebra) {
    Model model = origin.model();
    return origin
        .ownersResponse()
        .map(
            owners ->
                new OmittedStates(
                    owners,
                    new AccurateResponse(model, algebra),
                    Rounding.ofComputedEntry(model.states() + model.ports())));
  }

  @Override
  public Sensitivity sensitivity(Complex s, PortPower.Signal signal) {
    if (signal.input().norm() == 0) {
      return Sensitivity.NONE;
    }
    ExactResponse exact = owners.apply(s);
    Matrix input = signal.input();
    double omitted = RESERVE * along(input, exact.value().minus(own.apply(s))) / roundings;
    double rounded =
        Math.min(
            2 * along(input, exact.rounding()),
            MOST_EXCUSED * along(input, exact.value()) / roundings);
    return Sensitivity.ofAnyPhase(Double.isFinite(omitted + rounded) ? omitted + rounded : 0);
  }

  private static double along(Matrix input, Matrix entries) {
    Matrix sizes = Algebra.moduli(input);
    return sizes.adjoint().times(Algebra.moduli(entries)).times(sizes).norm();
  }
}
