package org.portham.regularizers;

import java.util.Optional;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.spi.Context;
import org.portham.api.spi.Regularizer.Proposal;
import org.portham.core.algebra.Algebra;

/**
 * A model and the margin μ that it should have. The methods make M_μ passive, and this turns their
 * results into changes of the model itself.
 */
record Target(Model model, double margin, Context context) {

  Algebra algebra() {
    return Algebra.of(context);
  }

  MarginProof proof() {
    return new MarginProof(margin, context);
  }

  /** The same task for a stage of the computation. */
  Target in(Context stage) {
    return new Target(model, margin, stage);
  }

  /** The same margin for another model. */
  Target of(Model other) {
    return new Target(other, margin, context);
  }

  /** M_μ. */
  Model shifted() {
    return proof().shifted(model);
  }

  /** The model with the system matrix 𝒮 + Δ. */
  Model changedBy(Matrix change) {
    return Model.ofSystemMatrix(model.systemMatrix().plus(change), model.states());
  }

  double distance(Proposal proposal) {
    return proposal.model().systemMatrix().minus(model.systemMatrix()).norm();
  }

  Proposal nearer(Proposal first, Optional<Proposal> second) {
    return second.filter(proposal -> distance(proposal) < distance(first)).orElse(first);
  }
}
