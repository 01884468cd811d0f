package org.portham.core.response;

import static org.portham.core.algebra.Rounding.EPSILON;

import org.portham.api.Matrix;
import org.portham.api.Model;

/**
 * The typical change of 2·uᴴT(s)u when each of some entries is rounded once.
 *
 * <p>In a skew basis the rounding of A moves a resonance along the axis by far more than it changes
 * its damping. That is a large change of T at a fixed frequency, but it leaves a dip of the real
 * part as deep as it was.
 *
 * @param modulus of the whole change
 * @param real the same with only the real part of what A causes
 */
public record Sensitivity(double modulus, double real) {
  public static final Sensitivity NONE = ofAnyPhase(0);

  public static Sensitivity ofAnyPhase(double modulus) {
    return new Sensitivity(modulus, modulus);
  }

  /** That of a model's own entries, for a signal of one column. O(n²). */
  public static Sensitivity of(Model model, PortPower.Signal signal) {
    return of(Terms.ofStates(model, signal), Terms.ofPorts(model, signal));
  }

  static Sensitivity of(Terms states, Terms ports) {
    Terms terms = states.plus(new Terms(ports.modulus(), ports.modulus()));
    return new Sensitivity(terms.modulus(), terms.real()).times(2 * EPSILON);
  }

  /**
   * That of a diagonal whose entries are what rounding left of terms as large as the rest of their
   * rows, as in a lossless A that was computed.
   */
  public static Sensitivity ofCancelledDiagonal(Matrix a, PortPower.Signal signal) {
    double real = 0;
    for (int i = 0; i < a.rows(); i++) {
      double share = signal.costate().get(i, 0).conjugate().times(signal.state().get(i, 0)).real();
      real = Math.hypot(real, share * a.block(i, 0, 1, a.columns()).norm());
    }
    return new Sensitivity(0, 2 * EPSILON * real);
  }

  public Sensitivity plus(Sensitivity other) {
    return new Sensitivity(modulus + other.modulus, real + other.real);
  }

  public Sensitivity max(Sensitivity other) {
    return new Sensitivity(Math.max(modulus, other.modulus), Math.max(real, other.real));
  }

  public Sensitivity times(double factor) {
    return new Sensitivity(factor * modulus, factor * real);
  }

  /** How far the real part moves if so large a share of the whole change turns into it. */
  public double realWith(double share) {
    return share < 1 ? Math.min(modulus, real + share * modulus) : modulus;
  }
}
