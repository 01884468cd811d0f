package org.portham.regularizers;

import static org.portham.core.algebra.Rounding.EPSILON;

import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.portham.api.Bracket;
import org.portham.api.Model;
import org.portham.api.UnreliableResultException;
import org.portham.api.Verdict;
import org.portham.api.spi.Context;
import org.portham.api.spi.Regularizer;
import org.portham.core.storage.Storage;

/**
 * Δ𝒮 = (μ − Ξ)/2·I, the least repair by a multiple of the identity.
 *
 * <p>It goes a little further, because at Ξ itself no X need exist, as for a defective pole. Where
 * X is then too ill-conditioned to be rounded, it goes further still.
 */
@Component
public final class ShiftRegularizer implements Regularizer {

  /** The factor between the gaps that are tried; each costs a Riccati equation. */
  private static final double GAP_GROWTH = 100;

  /** A storage matrix may fall this many gaps short of the margin before a better is sought. */
  private static final double GAPS_OF_SLACK = 4;

  @Override
  public String id() {
    return "shift";
  }

  @Override
  public String description() {
    return "Moves every pole left and raises D, all by the same amount";
  }

  @Override
  public int priority() {
    return 20;
  }

  @Override
  public Proposal regularize(Model model, double margin, Context context) {
    return shift(new Target(model, margin, context));
  }

  static Proposal shift(Target target) {
    Model model = target.model();
    Context context = target.context();
    Bracket bracket = context.margin(model);
    double needed = target.margin() - bracket.lower();
    double entry = model.systemMatrix().norm() / Math.sqrt(model.states() + model.ports());
    // A model on the boundary needs nothing, so its gaps begin at the rounding of its entries.
    boolean onBoundary = Verdict.of(bracket) == Verdict.PASSIVE && target.margin() == 0;
    double firstGap =
        Optimality.OVERSHOOT * Math.abs(needed)
            + bracket.width()
            + (onBoundary ? EPSILON * entry : 0)
            + Double.MIN_NORMAL;
    // With a gap beyond the model's own size, X = I is a proof.
    double lastGap = GAP_GROWTH * (entry + Math.abs(needed) + firstGap);
    double distancePerLevel = Math.sqrt(model.states() + model.ports()) / 2;
    Proposal best = null;
    for (double gap = firstGap; gap < lastGap; gap *= GAP_GROWTH) {
      if (best != null && target.distance(best) <= distancePerLevel * (needed + gap)) {
        break;
      }
      Storage storage = Storage.below(model, bracket, gap, GAPS_OF_SLACK * gap, context);
      Model shifted = model.shifted(Math.min(0, storage.level() - target.margin()));
      Optional<Proposal> found = target.proof().byShifting(shifted, storage.matrix(context));
      best = best == null ? found.orElse(null) : target.nearer(best, found);
    }
    if (best == null) {
      throw new UnreliableResultException(
          "Every storage matrix found is singular to working precision");
    }
    return best;
  }
}
