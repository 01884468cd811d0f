package org.portham.regularizers;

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
 * <p>It goes a relative 1e-7 further, because at Ξ itself no X need exist, as for a defective pole.
 * Where X is then too ill-conditioned to be rounded, it goes further in steps of a hundred.
 */
@Component
public final class ShiftRegularizer implements Regularizer {
  private static final double FURTHER = 1e-7;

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
    double size =
        Verdict.of(bracket) == Verdict.PASSIVE && target.margin() == 0
            ? Math.max(needed, model.a().norm() / Math.sqrt(model.states()))
            : Math.abs(needed);
    double perLevel = Math.sqrt(model.states() + model.ports()) / 2;
    Proposal best = null;
    for (double gap = FURTHER * size + bracket.width() + Double.MIN_NORMAL;
        gap < 100 * size + 1e3 * bracket.width();
        gap *= 100) {
      if (best != null && target.distance(best) <= perLevel * (needed + gap)) {
        break;
      }
      Storage storage = Storage.below(model, bracket, gap, 4 * gap, context);
      Optional<Proposal> found = target.toppedUp(model, storage.matrix(context), true);
      best = best == null ? found.orElse(null) : target.nearer(best, found);
    }
    if (best == null) {
      throw new UnreliableResultException(
          "Every storage matrix found is singular to working precision");
    }
    return best;
  }
}
