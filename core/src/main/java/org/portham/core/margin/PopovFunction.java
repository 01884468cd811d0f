package org.portham.core.margin;

import static org.portham.core.algebra.Rounding.EPSILON;

import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.spi.Context;
import org.portham.core.algebra.Algebra;
import org.portham.core.algebra.Vectors;
import org.portham.core.response.FrequencyResponse;
import org.portham.core.response.PortPower;

/**
 * γ(ξ, ω) with its slopes, at O(n²m).
 *
 * <p>The value from the Schur form carries a rounding error of the size of ‖A‖. Wherever that
 * leaves its sign in doubt it is recomputed from the model's own entries, so the sign is as well
 * determined as those entries make it.
 */
final class PopovFunction {

  /** The backward error of the reduction and the solve, in units of ε times the norms. */
  private static final double BACKWARD_ERROR = 8;

  /** A relative error of the state whose square is lost in rounding. */
  private static final double NEARLY_EXACT = 1e-9;

  private record Plain(Sample sample, PortPower.Signal reduced, boolean nearlyExact) {}

  private final FrequencyResponse response;
  private final Context context;
  private final Algebra algebra;
  private final double normA;
  private final double normB;
  private final double normC;

  PopovFunction(FrequencyResponse response, Context context) {
    this.response = response;
    this.context = context;
    this.algebra = Algebra.of(context);
    Model model = response.model();
    normA = model.a().norm();
    normB = model.b().norm();
    normC = model.c().norm();
  }

  Sample at(double xi, double omega) {
    Plain plain = plain(xi, omega);
    Sample rough = plain.sample();
    return rough.isPositive() || rough.isNegative() || Double.isNaN(rough.value())
        ? rough
        : refined(plain);
  }

  /** The sample to full accuracy, even if its sign is plain. */
  Sample accuratelyAt(double xi, double omega) {
    Plain plain = plain(xi, omega);
    return Double.isNaN(plain.sample().value()) ? plain.sample() : refined(plain);
  }

  /** The input that attains γ, with its state and costate in the model's coordinates. */
  PortPower.Signal signalAt(double xi, double omega) {
    Plain plain = plain(xi, omega);
    return signal(plain, refine(plain));
  }

  /** The distance in ω over which γ can change much: that to the nearest pole of M_ξ. */
  double localScale(double xi, double omega) {
    double distance = response.resolvent().distanceToSpectrum(PortPower.point(xi, omega));
    return Double.isFinite(distance)
        ? Math.max(distance, 16 * Math.ulp(omega))
        : response.frequencyScale();
  }

  private Plain plain(double xi, double omega) {
    context.count(Context.Step.FREQUENCY_EVALUATION);
    Complex s = PortPower.point(xi, omega);
    Matrix states = response.states(s);
    Matrix transfer = response.transfer(states);
    boolean finite = transfer.isFinite();
    Matrix u =
        finite
            ? algebra.lowestEigenvector(transfer.hermitianPart())
            : Vectors.generic(transfer.rows());
    Matrix x = states.times(u);
    Matrix y = response.costates(s, u);
    Complex overlap = Vectors.inner(y, x);
    double value = finite ? 2 * Vectors.inner(u, transfer.times(u)).real() - xi : Double.NaN;
    double size =
        ((normA + s.abs()) * y.norm() + normC) * states.norm()
            + normB * y.norm()
            + transfer.norm()
            + Math.abs(xi);
    return new Plain(
        new Sample(
            xi,
            omega,
            value,
            2 * BACKWARD_ERROR * EPSILON * size,
            overlap.real() - 1,
            2 * overlap.imaginary()),
        new PortPower.Signal(u, x, y),
        BACKWARD_ERROR * EPSILON * size
                <= NEARLY_EXACT * Math.min(transfer.norm(), normC * x.norm())
            && states.norm() <= 100 * x.norm());
  }

  private Sample refined(Plain plain) {
    Sample rough = plain.sample();
    FrequencyResponse.RefinedState state = refine(plain);
    PortPower power =
        PortPower.of(response.model(), rough.xi(), rough.omega(), signal(plain, state));
    double unconverged = 2 * normC * state.error() * state.contraction();
    return new Sample(
        rough.xi(),
        rough.omega(),
        power.value(),
        power.rounding() + unconverged,
        rough.xiSlope(),
        rough.omegaSlope());
  }

  private FrequencyResponse.RefinedState refine(Plain plain) {
    if (plain.nearlyExact()) {
      return new FrequencyResponse.RefinedState(
          response.resolvent().outOf().times(plain.reduced().state()), 0, 0);
    }
    Complex s = PortPower.point(plain.sample().xi(), plain.sample().omega());
    return response.refine(s, plain.reduced().input());
  }

  private PortPower.Signal signal(Plain plain, FrequencyResponse.RefinedState state) {
    return new PortPower.Signal(
        plain.reduced().input(),
        state.state(),
        response.resolvent().outOf().times(plain.reduced().costate()));
  }
}
