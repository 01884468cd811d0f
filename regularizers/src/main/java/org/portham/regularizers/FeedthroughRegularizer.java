package org.portham.regularizers;

import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.portham.api.Bracket;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.UnreliableResultException;
import org.portham.api.spi.Context;
import org.portham.api.spi.Regularizer;
import org.portham.core.algebra.Algebra;
import org.portham.core.margin.Crossings;
import org.portham.core.margin.MarginProblem;
import org.portham.core.margin.Sample;
import org.portham.core.storage.Storage;

/**
 * The least δ for which D + δI has the margin: δ = −min over ω of γ(μ, ω)/2, by level sets. It goes
 * a relative 1e-7 further so that an X exists, and more if that X is too ill-conditioned to round.
 */
@Component
public final class FeedthroughRegularizer implements Regularizer {
  private static final double FURTHER = 1e-7;
  private static final int MOST_TRIES = 60;

  @Override
  public String id() {
    return "feedthrough";
  }

  @Override
  public String description() {
    return "Raises D alone, like a resistor in series with each port";
  }

  @Override
  public int priority() {
    return 10;
  }

  @Override
  public Optional<String> whyUnsuitable(Model model, double margin, Context context) {
    return StablePoles.whyNot(model, margin, context);
  }

  @Override
  public Proposal regularize(Model model, double margin, Context context) {
    MarginProblem given = MarginProblem.of(model, context);
    double lowest =
        2 * new Algebra(context.backend()).lowestEigenvalue(model.d().hermitianPart()) - margin;
    lowest =
        Math.min(
            lowest,
            given.guessViolation(margin).map(given::descend).map(Sample::value).orElse(0.0));
    double delta = -lowest / 2;
    double further = FURTHER;
    for (int count = 0; count < MOST_TRIES && further < 1; count++) {
      context.count(Context.Step.ITERATION);
      double added =
          delta * (1 + further)
              + further / FURTHER * 64 * Math.ulp(model.d().norm() + margin + 1e-90);
      Model raised = new Model(model.a(), model.b(), model.c(), model.d().plusIdentity(added));
      MarginProblem problem = MarginProblem.of(raised, context);
      Crossings crossings = problem.crossings(margin);
      if (!crossings.isClear()) {
        delta = added - deepest(problem, crossings.violations()) / 2;
        continue;
      }
      Optional<Matrix> x = storage(raised, margin, context);
      if (x.isPresent()) {
        return new Proposal(raised, x.get(), true);
      }
      further *= 30;
    }
    throw new UnreliableResultException("No storage matrix proves the raised D; use 'frobenius'");
  }

  private static double deepest(MarginProblem problem, List<Crossings.Violation> violations) {
    return violations.stream()
        .mapToDouble(violation -> problem.descend(violation.deepest()).value())
        .min()
        .orElseThrow();
  }

  private static Optional<Matrix> storage(Model raised, double margin, Context context) {
    // Shifted, so that the tolerance is relative to the little room that is left.
    Model shifted = raised.shifted(margin);
    Bracket room = context.margin(shifted);
    return Optional.of(room)
        .filter(bracket -> bracket.lower() > 0)
        .map(
            bracket ->
                Storage.below(shifted, bracket, bracket.lower() / 2, 0.9 * bracket.lower(), context)
                    .matrix(context))
        .filter(x -> new Target(raised, margin, context).isProved(raised, x));
  }
}
