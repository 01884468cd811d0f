package org.portham.fitter;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.portham.api.Matrix;
import org.portham.api.spi.Context;
import org.portham.core.enforcement.Enforcement;

/**
 * Finds passive residues for fixed poles. Cuts that bog down are replaced by anchors, which have
 * the curvature that they lack. What violation is left in the end is scaled away from S, and lifted
 * out of Z or Y.
 *
 * @param wanted an error that is good enough
 * @param negligible one that is too small to matter
 */
record PassiveResidues(double wanted, double negligible, Context context) {
  /** Penalties that were set for an error this much smaller leave the cuts ill conditioned. */
  private static final double OUTGROWN = 10;

  /** Each time, anchors take over the pressure of the cuts so far. */
  private static final int MOST_FRESH_STARTS = 8;

  private static final double STRETCH = 0.2;

  /** Scaling or lifting ends the search if it costs less than this share of the error. */
  private static final double CHEAP = 0.15;

  /** S is scaled this much further than its worst watched violation, for those in between. */
  private static final double BEYOND = 1.1;

  /**
   * One start of the cuts.
   *
   * @param held the {@code free} fit with its anchors
   */
  private record Attempt(LinearFit free, LinearFit held, Residues residues, Enforcement cuts) {}

  /** Empty once it is plain that the error will exceed a limit. */
  Optional<Candidate> of(LinearFit start, double mostError) {
    LinearFit free = start;
    LinearFit held = start;
    Optional<Candidate> best = Optional.empty();
    for (int starts = 0; ; starts++) {
      double limit = best.map(Candidate::error).orElse(mostError);
      Residues residues = new Residues(held, context);
      Enforcement cuts = new Enforcement(residues, Math.max(held.error, negligible), context);
      Attempt attempt = new Attempt(free, held, residues, cuts);
      double outgrown = OUTGROWN * Math.max(held.level, held.error);
      if (cuts.clearWatched(Math.min(limit, outgrown), cuts::isBoggedDown)) {
        return better(
            best, Optional.of(candidate(attempt, residues, cuts, UnaryOperator.identity())));
      }
      if (!(cuts.cost() <= limit && held.error <= limit)) {
        return best;
      }
      if (cuts.cost() > outgrown) {
        free = free.with(free.poles, cuts.cost());
        held = free;
        continue;
      }
      if (!cuts.isBoggedDown()) {
        return best;
      }
      boolean isLast = starts >= MOST_FRESH_STARTS || context.budgetUsed() >= 1;
      if (!start.data.scattering) {
        double unlifted = residues.error(cuts.change());
        best = better(best, lifted(attempt, unlifted, limit));
        double enough = Math.max(wanted, (1 + CHEAP) * unlifted);
        if (isLast || best.filter(found -> found.error() <= enough).isPresent()) {
          return best;
        }
      } else if (isLast || cuts.deficit() * start.data.size() < CHEAP * held.error) {
        return scaledDown(attempt, limit);
      }
      held = free.anchoredAt(Anchor.added(held.anchors, cuts.pressures(), STRETCH));
    }
  }

  private Optional<Candidate> scaledDown(Attempt attempt, double limit) {
    Residues inside =
        attempt.residues.scaled(attempt.cuts.change(), 1 / (1 + BEYOND * attempt.cuts.deficit()));
    Enforcement rest = new Enforcement(inside, attempt.held.error, context);
    return rest.clearWatched(limit)
        ? Optional.of(candidate(attempt, inside, rest, UnaryOperator.identity()))
        : Optional.empty();
  }

  private Optional<Candidate> lifted(Attempt attempt, double error, double limit) {
    Residues outside = attempt.residues.scaled(attempt.cuts.change(), 1);
    Lift lift = new Lift(outside);
    Enforcement rest = new Enforcement(lift, Math.max(error, negligible), context);
    return rest.clearWatched(limit, new Stall(rest))
        ? Optional.of(candidate(attempt, outside, rest, lift::inFull))
        : Optional.empty();
  }

  private Candidate candidate(
      Attempt attempt, Residues residues, Enforcement last, UnaryOperator<List<Matrix>> inFull) {
    return new Candidate(
        attempt.free, attempt.held.anchors, residues, Optional.of(last), inFull, context);
  }

  private static Optional<Candidate> better(Optional<Candidate> one, Optional<Candidate> other) {
    return Stream.concat(one.stream(), other.stream())
        .min(Comparator.comparingDouble(Candidate::error));
  }
}
