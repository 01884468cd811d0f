package org.portham.core.repair;

import java.util.OptionalDouble;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.core.algebra.Algebra;
import org.portham.core.algebra.RealEquivalent;
import org.portham.core.coordinates.Coordinates;
import org.portham.core.response.FrequencyResponse;
import org.portham.core.response.Lyapunov;

/** The H2 norm of the difference of two transfer functions whose states correspond. */
final class H2Error {
  private H2Error() {}

  /**
   * Empty if it is infinite, because D differs or a pole is not stable, or if there are no ports.
   */
  static OptionalDouble of(Model original, Model repaired, Model change, Algebra algebra) {
    if (original.ports() == 0 || change.d().norm() > 0) {
      return OptionalDouble.empty();
    }
    if (change.systemMatrix().norm() == 0) {
      return OptionalDouble.of(0);
    }
    // The state difference is driven by the changes themselves, so nothing large has to cancel.
    Model difference =
        change.a().norm() + change.b().norm() == 0
            ? new Model(original.a(), original.b(), change.c(), change.d())
            : new Model(
                Matrix.blocks(
                    repaired.a(),
                    change.a(),
                    Matrix.zeros(original.states(), original.states()),
                    original.a()),
                change.b().above(original.b()),
                repaired.c().beside(change.c()),
                change.d());
    FrequencyResponse response =
        new FrequencyResponse(
            RealEquivalent.of(Coordinates.balanced(difference).model()).model(), algebra);
    if (response.resolvent().eigenvalues().stream().anyMatch(pole -> pole.real() >= 0)) {
      return OptionalDouble.empty();
    }
    Matrix c = response.reducedC();
    Matrix outputs =
        algebra.multiply(
            c,
            new Lyapunov(response.resolvent())
                .controllability(algebra.gram(response.reducedB().adjoint())),
            c.adjoint());
    double trace = 0;
    for (int k = 0; k < outputs.rows(); k++) {
      trace += outputs.real(k, k);
    }
    return OptionalDouble.of(Math.sqrt(Math.max(0, trace) / (difference.isReal() ? 1 : 2)));
  }
}
