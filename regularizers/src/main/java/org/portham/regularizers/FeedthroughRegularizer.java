package org.portham.regularizers;

import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.portham.api.Model;
import org.portham.api.UnreliableResultException;
import org.portham.api.spi.Context;
import org.portham.api.spi.Regularizer;
import org.portham.core.margin.Crossings;
import org.portham.core.margin.MarginProblem;
import org.portham.core.margin.Sample;

/**
 * The least δ for which D + δI has the margin: δ = −min over ω of γ(μ, ω)/2, by level sets. It goes
 * a little further so that an X exists, and more if that X is too ill-conditioned to round. No
 * multiple of I suits waves, which take {@link FeedthroughCuts}.
 */
@Component(service = Regularizer.class)
public final class FeedthroughRegularizer extends AnyKindRegularizer {

  /** Level sets converge in a few steps, so this only ends a search that rounding keeps going. */
  private static final int MOST_TRIES = 60;

  /** The least overshoot, in roundings of D, that the crossing test can tell from none. */
  private static final double ROUNDINGS = 64;

  /** Stands in for the size of a D of zero; no model that Portham accepts is as small. */
  private static final double LEAST_SIZE = 1e-90;

  @Override
  public String id() {
    return "feedthrough";
  }

  @Override
  public String description() {
    return "Changes D alone; for an impedance, like a resistor in series with each port";
  }

  @Override
  public int priority() {
    return 10;
  }

  @Override
  Optional<String> whyNot(Target target) {
    return StablePoles.whyNot(target)
        .or(() -> target.kind().isScattering() ? FeedthroughCuts.whyNot(target) : Optional.empty());
  }

  @Override
  Proposal repair(Target target) {
    return target.kind().isScattering() ? FeedthroughCuts.repair(target) : raise(target);
  }

  static Proposal raise(Target target) {
    Model model = target.model();
    Context context = target.context();
    // A Cayley transform stands in for one level alone, and its D rises with the model's.
    boolean discrete = target.kind().isDiscrete();
    Model tested = discrete ? StandIn.of(target.shifted(), target.kind(), context).model() : model;
    double level = discrete ? 0 : target.margin();
    MarginProblem given = MarginProblem.of(tested, context);
    double lowest =
        Math.min(
            2 * target.algebra().lowestEigenvalue(tested.d().hermitianPart()) - level,
            given.guessViolation(level).map(given::descend).map(Sample::value).orElse(0.0));
    double delta = -lowest / 2;
    double rounding =
        ROUNDINGS
            * Math.ulp(
                Math.max(model.d().norm(), tested.d().norm()) + target.margin() + LEAST_SIZE);
    double growth = 1;
    for (int count = 0; count < MOST_TRIES && growth * Optimality.OVERSHOOT < 1; count++) {
      context.count(Context.Step.ITERATION);
      double added = delta + growth * (Optimality.OVERSHOOT * delta + rounding);
      Model raised = raised(tested, added);
      MarginProblem problem = MarginProblem.of(raised, context);
      Crossings crossings = problem.crossings(level);
      if (!crossings.isClear()) {
        delta = added - deepest(problem, crossings.violations()) / 2;
        continue;
      }
      Optional<Proposal> proved =
          target.proof().find(discrete ? raised(model, target.shrinkage() * added) : raised);
      if (proved.isPresent()) {
        return proved.get();
      }
      growth *= Optimality.OVERSHOOT_GROWTH;
    }
    throw new UnreliableResultException("No storage matrix proves the raised D; use 'frobenius'");
  }

  private static Model raised(Model model, double delta) {
    return new Model(model.a(), model.b(), model.c(), model.d().plusIdentity(delta));
  }

  private static double deepest(MarginProblem problem, List<Crossings.Violation> violations) {
    return violations.stream()
        .mapToDouble(violation -> problem.descend(violation.deepest()).value())
        .min()
        .orElseThrow();
  }
}
