package org.portham.regularizers;

import org.osgi.service.component.annotations.Component;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.spi.Context;
import org.portham.api.spi.Regularizer;
import org.portham.core.algebra.Algebra;

/**
 * Mehrmann and Van Dooren's second stage: keep the X of the shift, but in its coordinates remove
 * only the negative part of the dissipation, by the change of least Frobenius norm.
 */
@Component
public final class FrobeniusRegularizer implements Regularizer {

  @Override
  public String id() {
    return "frobenius";
  }

  @Override
  public String description() {
    return "The shift's storage matrix with only the needed part of its change";
  }

  @Override
  public int priority() {
    return 50;
  }

  @Override
  public Proposal regularize(Model model, double margin, Context context) {
    return refine(new Target(model, margin, context));
  }

  static Proposal refine(Target target) {
    Proposal shift = ShiftRegularizer.shift(target);
    Algebra algebra = target.algebra();
    Matrix factor = algebra.cholesky(shift.storage()).orElseThrow();
    StorageBasis basis = new StorageBasis(target.shifted(), factor, algebra);
    Matrix change =
        basis.inModelCoordinates(
            basis.leastChange(algebra.negativePart(basis.dissipation()).negate()));
    return target.nearer(
        shift, target.proof().byShifting(target.changedBy(change), shift.storage()));
  }
}
