package org.portham.core.repair;

import java.util.Optional;
import org.portham.api.Bracket;
import org.portham.api.Conversion;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.Repair;
import org.portham.api.UnreliableResultException;
import org.portham.api.Verdict;
import org.portham.api.spi.Context;
import org.portham.api.spi.Regularizer.Proposal;
import org.portham.core.algebra.Algebra;
import org.portham.core.storage.Storage;

/** Decides whether a model needs repair to reach a margin, and checks and measures a repair. */
public record RepairCheck(Conversion original, double margin, Context context) {

  /** The model itself, if it has the margin and a storage matrix proves so. */
  public Optional<Proposal> unchanged() {
    Model model = original.model();
    Model shifted = margin == 0 ? model : model.shifted(margin);
    Bracket bracket = context.margin(shifted);
    if (Verdict.of(bracket) == Verdict.NOT_PASSIVE) {
      return Optional.empty();
    }
    double room = bracket.lower();
    Storage storage =
        room > 0
            ? Storage.below(shifted, bracket, room / 4, room * 0.75, context)
            : Storage.onBoundary(shifted, bracket, context);
    Matrix x = storage.matrix(context);
    if (Storage.proves(model, x, margin, context)) {
      return Optional.of(new Proposal(model, x, true));
    }
    context.warning(
        "The model has the margin to within rounding, but no storage matrix proves it; a slight change is made to get one");
    return Optional.empty();
  }

  /**
   * The proposal, measured.
   *
   * @throws UnreliableResultException naming the method, if the proposal is not what was asked for
   */
  public Repair confirm(Proposal proposal, String method) {
    Model model = original.model();
    Model repaired = proposal.model();
    String blame = "The method '" + method + "' returned ";
    if (repaired.states() != model.states() || repaired.ports() != model.ports()) {
      throw new UnreliableResultException(blame + "a model of another size");
    }
    if (model.isReal() && !(repaired.isReal() && proposal.storage().isReal())) {
      throw new UnreliableResultException(blame + "a complex result for a real model");
    }
    context.progress("checking the repair");
    if (!Storage.proves(repaired, proposal.storage(), margin, context)) {
      throw new UnreliableResultException(
          blame + "a storage matrix that does not prove the margin " + margin);
    }
    Algebra algebra = new Algebra(context.backend());
    Matrix difference = repaired.systemMatrix().minus(model.systemMatrix());
    Model change = Model.ofSystemMatrix(difference, model.states());
    return new Repair(
        repaired,
        change,
        proposal.storage().hermitianPart(),
        difference.norm(),
        algebra.spectralNorm(difference),
        H2Error.of(model, repaired, change, algebra),
        method,
        proposal.converged(),
        context.work(),
        original.carryBack(repaired));
  }
}
