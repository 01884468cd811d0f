package org.portham.regularizers;

import static org.portham.core.algebra.Rounding.EPSILON;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.portham.api.Bracket;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.spi.Context;
import org.portham.api.spi.Regularizer.Proposal;
import org.portham.core.algebra.Algebra;
import org.portham.core.coordinates.Dissipation;
import org.portham.core.coordinates.EnergyCoordinates;
import org.portham.core.storage.Storage;

/**
 * Proves a margin by a storage matrix X, in a way that still holds when someone else's arithmetic
 * rounds X differently.
 */
record MarginProof(double margin, Context context) {

  /** How many disturbed copies of X must prove the margin too. */
  private static final int COPIES = 3;

  /** The relative error of their entries: several times that of a Cholesky factorization. */
  private static final double DISTURBANCE = 2 * EPSILON;

  /** The share of a model's spare margin that its X is to prove; any share at all would do. */
  private static final double LEAST_SHARE_OF_ROOM = 0.1;

  /** M_μ. At margin zero it is the same object, so that the context knows its bracket again. */
  Model shifted(Model model) {
    return margin == 0 ? model : model.shifted(margin);
  }

  /** Whether X proves the margin of this model. */
  boolean holds(Model candidate, Matrix x) {
    return roundings(x).stream()
        .allMatch(rounded -> Storage.proves(candidate, rounded, margin, context));
  }

  /** The model as it is with an X that proves it, if it has more than the margin. */
  Optional<Proposal> find(Model candidate) {
    // Shifted, so that the solver's tolerance is relative to the little room that is left.
    Model shifted = shifted(candidate);
    Bracket bracket = context.margin(shifted);
    double room = bracket.lower();
    if (room <= 0) {
      return Optional.empty();
    }
    Matrix x =
        Storage.below(shifted, bracket, room / 2, (1 - LEAST_SHARE_OF_ROOM) * room, context)
            .matrix(context);
    return holds(candidate, x) ? Optional.of(new Proposal(candidate, x, true)) : Optional.empty();
  }

  /**
   * The model with about the least multiple of I added to 𝒮 for which X proves the margin; empty
   * if X is singular to working precision.
   */
  Optional<Proposal> byShifting(Model candidate, Matrix x) {
    double missing = 0;
    for (Matrix rounded : roundings(x)) {
      context.progress("proving the repair");
      Optional<EnergyCoordinates> measured =
          EnergyCoordinates.of(candidate, rounded, Algebra.of(context));
      if (measured.isEmpty()) {
        return Optional.empty();
      }
      Dissipation dissipation = measured.get().dissipation();
      if (!dissipation.exceeds(margin - missing)) {
        missing = margin - dissipation.level(margin - missing, resolution(candidate, missing));
      }
    }
    // Adding to a large diagonal rounds, and may round part of the addition away.
    double largest = candidate.systemMatrix().norm() + missing;
    for (double more = 0; more <= largest; more = 4 * more + resolution(candidate, missing)) {
      Model result = candidate.shifted(-(missing + more));
      if (Storage.proves(result, x, margin, context)) {
        return Optional.of(new Proposal(result, x, true));
      }
    }
    return Optional.empty();
  }

  /** The least shift that changes a diagonal entry of 𝒮, or the shift so far. */
  private static double resolution(Model model, double shift) {
    Matrix system = model.systemMatrix();
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < system.rows(); k++) {
      least = Math.min(least, Math.abs(system.real(k, k)));
    }
    return Math.ulp(least + shift + EPSILON * system.norm());
  }

  /** X, and its disturbed copies. */
  private static List<Matrix> roundings(Matrix x) {
    SplittableRandom random = new SplittableRandom(1);
    List<Matrix> copies = new ArrayList<>(List.of(x));
    for (int count = 0; count < COPIES; count++) {
      Matrix errors =
          Matrix.generate(
              x.rows(),
              x.rows(),
              (i, j) -> random.nextDouble(-DISTURBANCE, DISTURBANCE) * x.get(i, j).abs());
      copies.add(x.plus(errors.hermitianPart()));
    }
    return copies;
  }
}
