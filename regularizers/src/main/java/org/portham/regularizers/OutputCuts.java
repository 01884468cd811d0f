package org.portham.regularizers;

import static org.portham.core.algebra.Rounding.EPSILON;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.UnreliableResultException;
import org.portham.api.spi.Context;
import org.portham.api.spi.Regularizer.Proposal;
import org.portham.core.algebra.Algebra;

/**
 * The best output of any kind of model, by cutting planes. With A, B and D fixed each {@link Cut}
 * is exact, so the least change that some cuts allow is a lower bound on the H2 error. Moving from
 * there towards an output that is known to be passive gives an upper bound, and cuts are added
 * until the two meet. One crossing test a step.
 */
final class OutputCuts {
  /** The shares by which the Gramian is raised, in turn, until an X proves the result. */
  private static final double[] GRAMIAN_SHARES = {1e-12, 1e-8, 1e-4};

  /** The gap between the bounds at which it stops; the rest of what is allowed is for the proof. */
  private static final double GAP = Optimality.PROOF_COST / 10;

  /** It gives up after this many steps in which the gap has not halved. */
  private static final int PATIENCE = 50;

  /**
   * With this many idle cuts, finding the least change starts to cost as much as a crossing test.
   */
  private static final int MOST_IDLE_CUTS = 200;

  /** The way inside takes a few Newton steps, and then up to ten tries of a proof. */
  private static final int MOST_TRIES = 60;

  /** The time of this many steps is kept for the proof. */
  private static final int STEPS_OF_PROOF = 8;

  private final Target target;
  private final Algebra algebra;
  private final Matrix whitening;

  /** The change, in the coordinates of the {@link OutputMetric}, to an output that is passive. */
  private final Matrix toSafety;

  private final FixedFeedthrough fixed;
  private final List<Cut> atInfinity;
  private final List<Cut> cuts = new ArrayList<>();
  private List<Double> watched = List.of();

  private OutputCuts(Target target, Matrix whitening, FixedFeedthrough fixed, Matrix safeOutput) {
    this.fixed = fixed;
    atInfinity = fixed.cutsAtInfinity(whitening);
    this.target = target;
    this.algebra = target.algebra();
    this.whitening = whitening;
    toSafety = inMetric(safeOutput);
  }

  static Proposal repair(Target target) {
    FixedFeedthrough fixed = new FixedFeedthrough(target);
    Target eased = target.of(fixed.eased());
    Matrix safeOutput = fixed.safeOutput();
    for (double share : GRAMIAN_SHARES) {
      Optional<Proposal> found =
          OutputMetric.whitening(eased, share)
              .flatMap(whitening -> new OutputCuts(eased, whitening, fixed, safeOutput).search());
      if (found.isPresent()) {
        // With a larger share it was no longer the H2 error that was minimized.
        boolean converged = found.get().converged() && share == GRAMIAN_SHARES[0];
        return new Proposal(found.get().model(), found.get().storage(), converged);
      }
    }
    throw new UnreliableResultException(
        "The storage matrix of the best output is too ill-conditioned to prove it; use 'frobenius'");
  }

  private Optional<Proposal> search() {
    Context context = target.context();
    Matrix change = leastChange();
    Matrix best = change;
    double leastGap = Double.POSITIVE_INFINITY;
    for (int idle = 0; idle < PATIENCE; idle++) {
      Duration before = context.timeLeft();
      cuts.addAll(cutsAt(change));
      best = retreated(change).norm() <= retreated(best).norm() ? change : best;
      double closeEnough = (1 + GAP) * change.norm();
      if (retreated(best).norm() <= closeEnough) {
        // A deep violation can hide shallow ones, so the upper bound is tested where it lies.
        cuts.addAll(cutsAt(retreated(best)));
      }
      double error = retreated(best).norm();
      Duration reserve = before.minus(context.timeLeft()).multipliedBy(STEPS_OF_PROOF);
      if (error <= closeEnough
          || context.budgetUsed() >= 1
          || context.timeLeft().compareTo(reserve) < 0) {
        break;
      }
      if (error - change.norm() < leastGap / 2) {
        leastGap = error - change.norm();
        idle = 0;
      }
      change = leastChange();
    }
    return prove(best, change.norm());
  }

  /** The first point on the way to safety at which all the cuts so far hold. */
  private Matrix retreated(Matrix change) {
    return towardsSafety(change, shareToRetreat(change, cuts));
  }

  /** The cuts at the worst frequencies of this change, with their slack before any change. */
  private List<Cut> cutsAt(Matrix change) {
    target.context().count(Context.Step.ITERATION);
    Linearization linear = new Linearization(target.of(changedBy(change)));
    int n = target.model().states();
    int m = target.model().ports();
    return linear
        .cutsAt(linear.worstPositions(watched))
        .flatMap(
            cut ->
                cut
                    .restricted(
                        cut.left().block(n, 0, m, 1),
                        whitening.times(cut.right().block(0, 0, n, 1)),
                        change,
                        target.model().isReal())
                    .stream())
        .toList();
  }

  private Matrix leastChange() {
    List<Cut> all = Stream.concat(atInfinity.stream(), cuts.stream()).toList();
    Polytope.Vertex least =
        new Polytope(all, target.model().isReal(), algebra).leastChange(toSafety.times(0), 0);
    if (cuts.size() > least.binding().size() + MOST_IDLE_CUTS) {
      // The oldest go first, since later cuts at much the same frequencies have replaced them.
      cuts.removeAll(
          cuts.stream()
              .filter(cut -> !least.binding().contains(cut))
              .limit(cuts.size() - least.binding().size() - MOST_IDLE_CUTS)
              .toList());
    }
    watched = least.positions();
    return least.change();
  }

  /** The share of the way to safety from which on these cuts hold. */
  private double shareToRetreat(Matrix change, List<Cut> found) {
    double share = 0;
    for (Cut cut : found) {
      double missing = -cut.slack() - cut.gain(change);
      double spare = Math.max(0, cut.slack() + cut.gain(toSafety));
      share = missing > 0 ? Math.max(share, missing / (missing + spare)) : share;
    }
    return share;
  }

  /** Moves towards safety until no cut is violated and an X is found. */
  private Optional<Proposal> prove(Matrix change, double lowerBound) {
    double needed = 0;
    double shareOfChange = change.norm() / toSafety.minus(change).norm();
    double growth = 1;
    for (int count = 0; count < MOST_TRIES; count++) {
      double share =
          Math.min(
              1, needed + growth * (Optimality.OVERSHOOT * (shareOfChange + needed) + EPSILON));
      Matrix inside = towardsSafety(change, share);
      double more = share < 1 ? shareToRetreat(inside, cutsAt(inside)) : 0;
      if (more > 0) {
        needed = share + more * (1 - share);
        continue;
      }
      Optional<Proposal> proved = target.proof().find(changedBy(inside)).flatMap(fixed::restored);
      if (proved.isPresent() || share == 1) {
        return proved.map(
            proposal ->
                new Proposal(
                    proposal.model(),
                    proposal.storage(),
                    Optimality.matches(inMetric(proposal.model().c()).norm(), lowerBound)));
      }
      growth *= Optimality.OVERSHOOT_GROWTH;
    }
    return Optional.empty();
  }

  private Matrix inMetric(Matrix output) {
    return algebra
        .solve(whitening.adjoint(), output.minus(target.model().c()).adjoint())
        .orElseThrow(Algebra::overflow)
        .adjoint();
  }

  private Matrix towardsSafety(Matrix change, double share) {
    return change.plus(toSafety.minus(change).times(share));
  }

  private Model changedBy(Matrix change) {
    Model model = target.model();
    return new Model(
        model.a(), model.b(), model.c().plus(algebra.multiply(change, whitening)), model.d());
  }
}
