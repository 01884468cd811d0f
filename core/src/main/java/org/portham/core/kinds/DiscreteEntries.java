package org.portham.core.kinds;

import java.util.Optional;
import java.util.stream.Stream;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.core.coordinates.OwnersEntries;
import org.portham.core.response.PortPower;
import org.portham.core.response.Sensitivity;

/**
 * The entries of a discrete model, seen from its {@link Cayley} transform.
 *
 * @param earlier the matrices from which the discrete model was itself computed
 */
record DiscreteEntries(Cayley cayley, Optional<OwnersEntries> earlier) implements OwnersEntries {
  /** The discrete state is the continuous one times f = (1 − s)/√2, and the costate times c·f̄. */
  @Override
  public Sensitivity sensitivity(Complex s, PortPower.Signal signal) {
    Complex factor = new Complex(1, 0).minus(s).times(Math.sqrt(0.5));
    return at(
        cayley.point(s),
        signal.input(),
        signal.state().times(factor),
        signal.costate().times(factor.conjugate().times(cayley.turn())));
  }

  @Override
  public double ofDirectTerm(Matrix input) {
    Model model = cayley.continuous();
    return at(
            cayley.turn().times(-1),
            input,
            model.b().times(input).times(Math.sqrt(0.5)),
            model.c().adjoint().times(input).times(Math.sqrt(0.5)))
        .modulus();
  }

  @Override
  public double rate() {
    return 1;
  }

  private Sensitivity at(Complex z, Matrix input, Matrix state, Matrix costate) {
    PortPower.Signal signal = new PortPower.Signal(input, state, costate);
    return Stream.concat(Stream.of(OwnersEntries.of(cayley.discrete())), earlier.stream())
        .map(entries -> entries.sensitivity(z, signal))
        .reduce(Sensitivity.NONE, Sensitivity::max);
  }
}
