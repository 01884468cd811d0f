package org.portham.core.response;

import static org.portham.core.algebra.Rounding.EPSILON;

import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.core.algebra.AccurateSum;
import org.portham.core.algebra.Vectors;

/**
 * uᴴ(T(s) + T(s)ᴴ)u − ξ at s = iω − ξ/2 for a unit input u, from the model's own entries.
 *
 * <p>With the state x ≈ (sI − A)⁻¹Bu and the costate y ≈ (sI − A)⁻ᴴCᴴu, the expression uᴴ(Cx + Du)
 * + yᴴ(Bu − (sI − A)x) is wrong only by the product of their errors. It is summed in extended
 * precision at O(n²).
 *
 * @param rounding the typical change from rounding every entry of the model once
 * @param sensitivity the same if the changes may also leave the real axis
 */
public record PortPower(double value, double rounding, Sensitivity sensitivity) {

  /** A unit input with its state and costate, each one column. */
  public record Signal(Matrix input, Matrix state, Matrix costate) {}

  public static PortPower of(Model model, double xi, double omega, Signal signal) {
    return at(model, xi, point(xi, omega), signal);
  }

  /** The same with the response read at any point s. */
  public static PortPower at(Model model, double xi, Complex s, Signal signal) {
    Matrix u = signal.input();
    Matrix x = signal.state();
    Matrix y = signal.costate();
    // ξ/2·u is subtracted from the output, so that the rounding of ‖u‖ scales the result alone.
    AccurateSum output =
        new AccurateSum(model.ports())
            .add(model.c(), x)
            .add(model.d(), u)
            .add(u, new Complex(-xi / 2, 0));
    double correction = Vectors.inner(y, residual(model, s, u, x)).real();
    Terms states = Terms.ofStates(model, signal);
    Terms ports = Terms.ofPorts(model, signal);
    double ofXi = Math.abs(xi * (Vectors.inner(y, x).real() - 1));
    return new PortPower(
        2 * output.innerWith(u, correction).real(),
        EPSILON * (2 * states.plus(ports).real() + ofXi),
        Sensitivity.of(states, ports).plus(Sensitivity.ofAnyPhase(EPSILON * ofXi)));
  }

  /** s = iω − ξ/2, where T(s) − ξ/2·I is the response of M_ξ at ω. */
  public static Complex point(double xi, double omega) {
    return new Complex(-xi / 2, omega);
  }

  /** Bu − (sI − A)x, rounded once. */
  static Matrix residual(Model model, Complex s, Matrix u, Matrix x) {
    return new AccurateSum(model.states())
        .add(model.b(), u)
        .add(model.a(), x)
        .add(x, s.times(-1))
        .value();
  }
}
