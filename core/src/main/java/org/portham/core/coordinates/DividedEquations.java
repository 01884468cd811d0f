package org.portham.core.coordinates;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.portham.api.Complex;
import org.portham.api.Conversion;
import org.portham.api.Description;
import org.portham.api.Matrix;
import org.portham.core.algebra.Algebra;
import org.portham.core.response.PortPower;
import org.portham.core.response.Sensitivity;

/** The entries of a descriptor model whose regular E was divided out. */
final class DividedEquations implements OwnersEntries {
  private final Description.Descriptor owners;
  private final Algebra algebra;

  /** E⁻ᴴ, which maps costates to those of the equations. */
  private @Nullable Matrix toEquations;

  private DividedEquations(Description.Descriptor owners, Algebra algebra) {
    this.owners = owners;
    this.algebra = algebra;
  }

  /** The way back multiplies by E again, which gives the entries closely enough for their sizes. */
  static Optional<OwnersEntries> of(Conversion origin, Algebra algebra) {
    return origin.keeps() == Conversion.Keeps.STATES
            && origin.model().states() > 0
            && origin.inverse().apply(origin.model()) instanceof Description.Descriptor owners
            && owners.model().states() == origin.model().states()
        ? Optional.of(new DividedEquations(owners, algebra))
        : Optional.empty();
  }

  @Override
  public Sensitivity sensitivity(Complex s, PortPower.Signal signal) {
    if (toEquations == null) {
      int n = owners.e().rows();
      toEquations =
          algebra
              .solve(owners.e().adjoint(), Matrix.identity(n))
              .orElseGet(() -> Matrix.zeros(n, n));
    }
    return OwnersEntries.of(owners)
        .sensitivity(
            s,
            new PortPower.Signal(
                signal.input(), signal.state(), toEquations.times(signal.costate())));
  }
}
