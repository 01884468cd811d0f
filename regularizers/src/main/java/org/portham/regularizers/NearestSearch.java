package org.portham.regularizers;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.portham.api.InvalidInputException;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.UnreliableResultException;
import org.portham.api.spi.Context;
import org.portham.api.spi.Regularizer.Proposal;
import org.portham.core.algebra.Algebra;

/**
 * One run of {@link NearestRegularizer}. It begins with the direct methods, lets each search try to
 * beat them, and keeps the nearest repair that has been proved.
 *
 * <p>The searches complement each other. {@link CuttingPlanes} suits a small violation in any
 * units. {@link SchurBasisFit} finds the defective matrices that are nearest to a matrix alone, but
 * no X for them. {@link PortHamiltonianFit} always has an X and suits any violation, in fair units.
 */
final class NearestSearch {

  /** The share of the remaining budget on which a start is judged. */
  private static final double TRIAL = 0.05;

  /** The share of the remaining budget for a search that leaves work to the later ones. */
  private static final double TURN = 0.3;

  /** The time kept for a proof, as a multiple of the first: it needs a new margin besides. */
  private static final int PROOF_RESERVE = 2;

  /**
   * How far 'feedthrough' may run past the budget, so that a small model has it even without any.
   */
  private static final Duration GRACE = Duration.ofSeconds(1);

  /** A factor of a storage matrix, and a model whose margin it nearly proves. */
  private record Start(Matrix factor, Model guide) {}

  private final Target target;
  private final Algebra algebra;
  private final Proposal frobenius;

  /** The budget, less the time for one more proof. */
  private final Context searching;

  /** The distances of the stationary points that were found. */
  private final List<Double> optima = new ArrayList<>();

  private Proposal best;

  private NearestSearch(Target target, Proposal frobenius, Context searching) {
    this.target = target;
    this.algebra = target.algebra();
    this.frobenius = frobenius;
    this.searching = searching;
    this.best = frobenius;
  }

  static Proposal run(Target target) {
    Context context = target.context();
    Duration before = context.timeLeft();
    Proposal frobenius = FrobeniusRegularizer.refine(target);
    if (target.model().states() == 0) {
      // With D alone, removing the negative part is the projection on a convex set.
      return frobenius;
    }
    Duration reserve = before.minus(context.timeLeft()).multipliedBy(PROOF_RESERVE);
    return new NearestSearch(target, frobenius, context.withTime(context.timeLeft().minus(reserve)))
        .search();
  }

  private Proposal search() {
    unlessItBreaksDown(this::raiseFeedthrough);
    unlessItBreaksDown(this::cut);
    List<Start> starts = new ArrayList<>();
    if (target.model().ports() == 0) {
      unlessItBreaksDown(() -> turnSchurBasis(starts::add));
    }
    if (!best.equals(frobenius)) {
      starts.add(startAt(best));
    }
    starts.add(startAt(frobenius));
    if (target.model().ports() > 0 || target.kind().isDiscrete()) {
      starts.add(new Start(Matrix.identity(target.model().states()), target.model()));
    }
    unlessItBreaksDown(() -> fitPortHamiltonian(starts));
    return new Proposal(best.model(), best.storage(), isOptimal());
  }

  private void raiseFeedthrough() {
    Context context = target.context();
    if (!target.kind().isScattering() && StablePoles.whyNot(target).isEmpty()) {
      Duration time = context.timeLeft().plus(GRACE);
      best = target.nearer(best, within(time, FeedthroughRegularizer::raise));
    }
  }

  private void cut() {
    CuttingPlanes planes = new CuttingPlanes(target);
    for (double overshoot = Optimality.OVERSHOOT;
        overshoot < Optimality.PROOF_COST;
        overshoot *= Optimality.OVERSHOOT_GROWTH) {
      double aim = overshoot;
      boolean stationary =
          within(searching.timeLeft(), stage -> planes.advance(aim, TURN, stage.context()))
              .orElse(false);
      prove(planes.change(), stationary);
      // Aiming further inside costs about the next overshoot, so the proof must have cost more.
      if (!stationary
          || distance() <= (1 + Optimality.OVERSHOOT_GROWTH * aim) * planes.change().norm()) {
        return;
      }
    }
  }

  /** Also hands on a start, since its own result is often too defective to prove. */
  private void turnSchurBasis(Consumer<Start> next) {
    Matrix a = target.shifted().a();
    StableRegion region = target.kind().isDiscrete() ? StableRegion.DISC : StableRegion.HALF_PLANE;
    Lbfgs descent = new Lbfgs(searching, "turning the Schur basis");
    List<Supplier<SchurBasisFit>> starts =
        List.of(
            () -> SchurBasisFit.inOrderOfScale(a, region, algebra),
            () -> SchurBasisFit.inEigenvectorsOf(frobenius.storage(), a, region, algebra),
            () -> SchurBasisFit.inGenericBasis(a, region, algebra));
    descent
        .bestTrial(starts, TRIAL)
        .map(trial -> descent.minimize(trial, TRIAL))
        .ifPresent(
            fit -> {
              Matrix change = fit.change().times(target.shrinkage());
              next.accept(new Start(fit.gradedFactor(), target.changedBy(change)));
              prove(change, fit.isStationary());
            });
  }

  private void fitPortHamiltonian(List<Start> starts) {
    PortHamiltonianFit.Setting setting =
        PortHamiltonianFit.Setting.of(target.model(), target.dissipationMap(), distance(), algebra);
    Lbfgs descent = new Lbfgs(searching, "searching for the nearest model");
    List<Supplier<PortHamiltonianFit>> points = new ArrayList<>();
    starts.forEach(
        start ->
            points.add(() -> PortHamiltonianFit.startingAt(setting, start.factor, start.guide)));
    descent
        .bestTrial(points, TRIAL)
        .filter(trial -> !isOptimal() || isClearlyNearer(trial.change()))
        .map(trial -> descent.minimize(trial, 1))
        .ifPresent(
            fit -> {
              Matrix change = fit.change();
              if (isWorthProving(change, fit.isStationary())) {
                best =
                    target.nearer(
                        best, target.proof().byShifting(target.changedBy(change), fit.storage()));
              }
            });
  }

  /** Finds an X for a change that has none, after a further repair if it is not quite enough. */
  private void prove(Matrix change, boolean stationary) {
    if (isWorthProving(change, stationary)) {
      Model changed = target.changedBy(change);
      Function<Target, Proposal> proof =
          stage ->
              stage
                  .proof()
                  .find(changed)
                  .orElseGet(() -> FrobeniusRegularizer.refine(stage.of(changed)));
      best = target.nearer(best, within(target.context().timeLeft(), proof));
    }
  }

  /** Takes note of where a search ended, and tells whether that could beat the best so far. */
  private boolean isWorthProving(Matrix change, boolean stationary) {
    if (stationary) {
      optima.add(change.norm());
    }
    return change.norm() > 0 && change.norm() < distance();
  }

  /** Empty if the time runs out first. */
  private <T> Optional<T> within(Duration time, Function<Target, T> stage) {
    return target.context().within(time, context -> stage.apply(target.in(context)));
  }

  /** A search may break down on a hard model, or stray out of range, and the best so far stands. */
  private static void unlessItBreaksDown(Runnable search) {
    try {
      search.run();
    } catch (UnreliableResultException breakdown) {
      if (breakdown.isProviderFault()) {
        throw breakdown;
      }
    } catch (InvalidInputException outOfRange) {
      // The model itself was accepted, so this is about a point that the search tried.
    }
  }

  private Start startAt(Proposal proposal) {
    return new Start(algebra.cholesky(proposal.storage()).orElseThrow(), proposal.model());
  }

  private boolean isOptimal() {
    return optima.stream().anyMatch(optimum -> Optimality.matches(distance(), optimum));
  }

  private boolean isClearlyNearer(Matrix change) {
    return change.norm() < (1 - Optimality.SLOPE) * distance();
  }

  private double distance() {
    return target.distance(best);
  }
}
