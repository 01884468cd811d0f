package org.portham.core.popov;

import static org.portham.core.algebra.Rounding.EPSILON;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.spi.Context;
import org.portham.core.algebra.Algebra;
import org.portham.core.algebra.Vectors;
import org.portham.core.margin.Sample;
import org.portham.core.response.Contour;
import org.portham.core.response.FrequencyResponse;
import org.portham.core.response.PortPower;

/**
 * γ(ξ, ω) with its slopes, at O(n²m).
 *
 * <p>The value from the Schur form carries a rounding error of the size of ‖A‖. Wherever that
 * leaves its sign in doubt it is recomputed from the model's own entries, so the sign is as well
 * determined as those entries make it.
 */
public final class PopovFunction implements PopovCurve {

  /** The backward error of the reduction and the solve, in units of ε times the norms. */
  private static final double BACKWARD_ERROR = 8;

  /** A relative error of the state whose square is lost in rounding. */
  private static final double NEARLY_EXACT = 1e-9;

  /** An input whose state is this much smaller than the others' has lost digits to them. */
  private static final double CANCELLATION = 100;

  /**
   * A sample, and the input that attains it with its state and costate in the model's coordinates.
   */
  public record Refined(Sample sample, PortPower.Signal signal) {}

  /** The factor between an estimate of an error and a bound on it. */
  private static final double RESERVE = 4;

  private record Unrefined(
      Sample sample, PortPower.Signal reduced, Matrix transfer, boolean nearlyExact) {}

  private final FrequencyResponse response;
  private final Contour contour;
  private final Context context;
  private final Algebra algebra;
  private final double normA;
  private final double normB;
  private final double normC;

  public PopovFunction(FrequencyResponse response, Context context) {
    this(response, Contour.AXIS, context);
  }

  public PopovFunction(FrequencyResponse response, Contour contour, Context context) {
    this.contour = contour;
    this.response = response;
    this.context = context;
    this.algebra = Algebra.of(context);
    Model model = response.model();
    normA = model.a().norm();
    normB = model.b().norm();
    normC = model.c().norm();
  }

  @Override
  public Sample at(double xi, double omega) {
    Unrefined unrefined = unrefined(xi, omega);
    Sample rough = unrefined.sample();
    return rough.isPositive() || rough.isNegative() || Double.isNaN(rough.value())
        ? rough
        : refined(withAccurateInput(unrefined)).sample();
  }

  /** The sample to full accuracy, even if its sign is clear. */
  public Refined accuratelyAt(double xi, double omega) {
    return refined(withAccurateInput(unrefined(xi, omega)));
  }

  /** The same for a given unit input, which bounds γ from above. */
  public Refined accuratelyAt(double xi, double omega, Matrix input) {
    return refined(unrefined(xi, omega, transfer -> input));
  }

  /** Every eigenvalue of T_ξ(iω) + T_ξ(iω)ᴴ, from γ upwards and unrefined; none at a pole. */
  public List<Sample> eigenvaluesAt(double xi, double omega) {
    context.count(Context.Step.FREQUENCY_EVALUATION);
    Matrix states = response.states(contour.point(xi, omega));
    Matrix transfer = response.transfer(states);
    if (!transfer.isFinite()) {
      return List.of();
    }
    Matrix inputs = algebra.eigenvectors(transfer.hermitianPart());
    return IntStream.range(0, inputs.columns())
        .mapToObj(k -> unrefined(xi, omega, states, transfer, inputs.column(k)).sample())
        .toList();
  }

  /** T_ξ(iω) + T_ξ(iω)ᴴ, accurate even where it is far smaller than T. */
  public Matrix matrixAt(double xi, double omega) {
    return response
        .extendedTransfer(contour.point(xi, omega))
        .hermitianPart()
        .times(2)
        .plusIdentity(-xi)
        .rounded();
  }

  /** The distance in ω over which γ can change much: that to the nearest pole of M_ξ. */
  @Override
  public double localScale(double xi, double omega) {
    double distance = response.resolvent().distanceToSpectrum(contour.point(xi, omega));
    if (contour == Contour.CIRCLE) {
      return Math.max(Math.min(1, distance / (1 - xi / 2)), 16 * EPSILON);
    }
    return Double.isFinite(distance)
        ? Math.max(distance, 16 * Math.ulp(omega))
        : response.frequencyScale();
  }

  /** The reduction's rounding may have chosen the input, and then missed a lower one. */
  private Unrefined withAccurateInput(Unrefined unrefined) {
    if (response.model().ports() == 1 || !mayMissLowerInput(unrefined)) {
      return unrefined;
    }
    Sample rough = unrefined.sample();
    Matrix popov = matrixAt(rough.xi(), rough.omega());
    return popov.isFinite()
        ? unrefined(rough.xi(), rough.omega(), transfer -> algebra.lowestEigenvector(popov))
        : unrefined;
  }

  /**
   * A misdirected input raises γ by at most the error, and by its square over the gap to the next.
   */
  private boolean mayMissLowerInput(Unrefined unrefined) {
    Matrix transfer = unrefined.transfer();
    double error = unrefined.sample().error();
    double negligible = NEARLY_EXACT * transfer.norm();
    if (!(error > negligible && transfer.isFinite())) {
      return false;
    }
    Matrix next = algebra.eigenvectors(transfer.hermitianPart()).column(1);
    double gap =
        2 * Vectors.inner(next, transfer.times(next)).real()
            - unrefined.sample().xi()
            - unrefined.sample().value();
    return error * error > negligible * gap;
  }

  private Unrefined unrefined(double xi, double omega) {
    return unrefined(xi, omega, transfer -> algebra.lowestEigenvector(transfer.hermitianPart()));
  }

  private Unrefined unrefined(double xi, double omega, UnaryOperator<Matrix> inputFor) {
    context.count(Context.Step.FREQUENCY_EVALUATION);
    Matrix states = response.states(contour.point(xi, omega));
    Matrix transfer = response.transfer(states);
    Matrix input =
        transfer.isFinite() ? inputFor.apply(transfer) : Vectors.generic(transfer.rows());
    return unrefined(xi, omega, states, transfer, input);
  }

  private Unrefined unrefined(double xi, double omega, Matrix states, Matrix transfer, Matrix u) {
    Complex s = contour.point(xi, omega);
    Matrix x = states.times(u);
    Matrix y = response.costates(s, u);
    Complex overlap = Vectors.inner(y, x);
    double value =
        transfer.isFinite() ? 2 * Vectors.inner(u, transfer.times(u)).real() - xi : Double.NaN;
    double size =
        ((normA + s.abs()) * y.norm() + normC) * states.norm()
            + normB * y.norm()
            + transfer.norm()
            + Math.abs(xi);
    return new Unrefined(
        new Sample(
            xi,
            omega,
            value,
            2 * BACKWARD_ERROR * EPSILON * size,
            -2 * overlap.times(contour.inwards(omega)).real() - 1,
            -2 * overlap.times(contour.along(xi, omega)).real()),
        new PortPower.Signal(u, x, y),
        transfer,
        BACKWARD_ERROR * EPSILON * size
                <= NEARLY_EXACT * Math.min(transfer.norm(), normC * x.norm())
            && BACKWARD_ERROR * EPSILON * normA
                <= NEARLY_EXACT * response.resolvent().distanceToSpectrum(s)
            && states.norm() <= CANCELLATION * x.norm());
  }

  private Refined refined(Unrefined unrefined) {
    Sample rough = unrefined.sample();
    FrequencyResponse.RefinedState state = refine(unrefined);
    PortPower.Signal signal =
        new PortPower.Signal(
            unrefined.reduced().input(),
            state.state(),
            response.resolvent().outOf().times(unrefined.reduced().costate()));
    Complex s = contour.point(rough.xi(), rough.omega());
    PortPower power = PortPower.at(response.model(), rough.xi(), s, signal);
    double ofPoint =
        contour == Contour.AXIS
            ? 0
            : 2 * contour.rounding(s) * Vectors.inner(signal.costate(), signal.state()).abs();
    // A port that is shorted at rest has a power so small that even the squared error shows in it.
    boolean exactEnough =
        unrefined.nearlyExact() && Math.abs(power.value()) > NEARLY_EXACT * rough.error();
    // Within the reduction's own rounding of a pole, refinement diverges and the value means
    // nothing.
    double unconverged =
        !state.converges()
            ? Double.POSITIVE_INFINITY
            : exactEnough ? 0 : RESERVE * response.errorOfPower(s, signal);

    return new Refined(
        new Sample(
            rough.xi(),
            rough.omega(),
            power.value(),
            power.rounding() + ofPoint + unconverged,
            rough.xiSlope(),
            rough.omegaSlope()),
        signal);
  }

  private FrequencyResponse.RefinedState refine(Unrefined unrefined) {
    if (unrefined.nearlyExact()) {
      return new FrequencyResponse.RefinedState(
          response.resolvent().outOf().times(unrefined.reduced().state()), 0);
    }
    Complex s = contour.point(unrefined.sample().xi(), unrefined.sample().omega());
    return response.refine(s, unrefined.reduced().input());
  }
}
