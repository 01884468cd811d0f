package org.portham.regularizers;

import static org.portham.core.algebra.Rounding.EPSILON;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.UnreliableResultException;
import org.portham.api.spi.Context;
import org.portham.api.spi.Regularizer.Proposal;

/**
 * The least change of D, in the Frobenius norm, that brings the gain of a stable scattering model
 * below one. The problem is convex and each {@link Cut} is exact in D, so the least change that
 * some cuts allow is a lower bound. If they allow none, no D will do, as when the gain exceeds one
 * in opposite phases. One crossing test a step.
 */
final class FeedthroughCuts {
  /** How far inside each cut it first aims, as a share of the change. */
  private static final double FIRST_AIM = Optimality.PROOF_COST / 100;

  /** The least aim that the crossing test can tell from a gain of one. */
  private static final double LEAST_AIM = 64 * EPSILON;

  /** The share of the change to which the least change meets its cuts, with a digit to spare. */
  private static final double RESOLUTION = 1e-10;

  /** The factor on the aim: up when no X is found, and down when the cuts leave no such room. */
  private static final double AIM_GROWTH = 30;

  /** It gives up after this many steps in which the violation has not halved. */
  private static final int PATIENCE = 50;

  private enum Outcome {
    INSIDE,
    IMPOSSIBLE,
    STALLED
  }

  private final Target target;

  /** With their slack before any change. */
  private final List<Cut> cuts = new ArrayList<>();

  private List<Double> watched = List.of();
  private Matrix change;

  private FeedthroughCuts(Target target) {
    this.target = target;
    change = target.model().d().times(0);
  }

  /** Only the search can tell. A provider keeps nothing between calls, so a repair repeats it. */
  static Optional<String> whyNot(Target target) {
    return new FeedthroughCuts(target).moveInside(1) == Outcome.IMPOSSIBLE
        ? Optional.of(
            "it changes D alone, and no D "
                + (target.margin() == 0
                    ? "leaves the gain below one at every frequency"
                    : "gives this margin")
                + "; use 'output' or 'nearest'")
        : Optional.empty();
  }

  static Proposal repair(Target target) {
    FeedthroughCuts search = new FeedthroughCuts(target);
    for (double growth = 1;
        growth * FIRST_AIM < 1 && search.moveInside(growth) == Outcome.INSIDE;
        growth *= AIM_GROWTH) {
      Optional<Proposal> proved = target.proof().find(search.changed());
      if (proved.isPresent()) {
        boolean converged =
            Optimality.matches(search.change.norm(), search.leastChange(0).change().norm());
        return new Proposal(proved.get().model(), proved.get().storage(), converged);
      }
    }
    throw new UnreliableResultException(
        "No D was found that a storage matrix proves; use 'output' or 'nearest'");
  }

  /** Cuts until the change violates nothing, with an aim of this many times the first. */
  private Outcome moveInside(double growth) {
    if (cuts.isEmpty()) {
      cuts.addAll(cutsAtChange());
    }
    double leastViolation = Double.POSITIVE_INFINITY;
    for (int idle = 0; idle < PATIENCE; idle++) {
      double size = Math.max(change.norm(), violation(cuts));
      double finest = RESOLUTION * size + LEAST_AIM;
      // For a nearly lossless model the D that will do lie in a sliver, thinner than the aim.
      for (double aim = growth * (FIRST_AIM * size + LEAST_AIM); !reaches(aim); aim /= AIM_GROWTH) {
        if (aim <= finest) {
          return reaches(-finest) ? Outcome.STALLED : Outcome.IMPOSSIBLE;
        }
      }
      List<Cut> found = cutsAtChange();
      cuts.addAll(found);
      double violation = violation(found);
      if (violation < 0) {
        return Outcome.INSIDE;
      }
      if (violation < leastViolation / 2) {
        leastViolation = violation;
        idle = 0;
      }
    }
    return Outcome.STALLED;
  }

  /** Takes the least change that is this far inside every cut; false if there is none. */
  private boolean reaches(double aim) {
    Polytope.Vertex least = leastChange(aim);
    change = least.change();
    watched = least.positions();
    return violation(cuts) <= Math.abs(aim) / 2 - aim;
  }

  private Polytope.Vertex leastChange(double aim) {
    return new Polytope(cuts, target.model().isReal(), target.algebra())
        .leastChange(change.times(0), aim);
  }

  /** How far the change lies outside the worst of these cuts. */
  private double violation(List<Cut> among) {
    return among.stream()
        .mapToDouble(cut -> -cut.slack() - cut.gain(change))
        .reduce(Double.NEGATIVE_INFINITY, Math::max);
  }

  private List<Cut> cutsAtChange() {
    target.context().count(Context.Step.ITERATION);
    Linearization linear = new Linearization(target.of(changed()));
    List<Double> positions = new ArrayList<>(watched);
    positions.addAll(linear.worstPositions(watched));
    if (!target.kind().isDiscrete()) {
      positions.add(Double.POSITIVE_INFINITY);
    }
    int n = target.model().states();
    int m = target.model().ports();
    return linear
        .cutsAt(positions.stream().distinct().toList())
        .flatMap(
            cut ->
                cut
                    .restricted(
                        cut.left().block(n, 0, m, 1),
                        cut.right().block(n, 0, m, 1),
                        change,
                        target.model().isReal())
                    .stream())
        .toList();
  }

  private Model changed() {
    Model model = target.model();
    return new Model(model.a(), model.b(), model.c(), model.d().plus(change));
  }
}
