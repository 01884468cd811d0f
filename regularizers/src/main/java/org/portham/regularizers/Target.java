package org.portham.regularizers;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.spi.Context;
import org.portham.api.spi.Regularizer.Proposal;
import org.portham.core.algebra.Algebra;
import org.portham.core.algebra.Embedding;
import org.portham.core.algebra.Rounding;
import org.portham.core.storage.Storage;

/**
 * A model and the margin μ that it should have. The methods make M_μ passive, on real matrices, and
 * this turns their results into changes of the model itself.
 */
record Target(Model model, double margin, Context context) {

  private static final int TRIALS = 3;

  Algebra algebra() {
    return new Algebra(context.backend());
  }

  /** M_μ, embedded if it is complex. */
  Model realShifted() {
    return Embedding.realModel(model.shifted(margin));
  }

  /** The model with a change to the system matrix of {@link #realShifted}. */
  Model changedBy(Matrix realChange) {
    return Model.ofSystemMatrix(
        model.systemMatrix().plus(Embedding.backFrom(model, realChange)), model.states());
  }

  double distance(Proposal proposal) {
    return proposal.model().systemMatrix().minus(model.systemMatrix()).norm();
  }

  Proposal nearer(Proposal first, Optional<Proposal> second) {
    return second.filter(proposal -> distance(proposal) < distance(first)).orElse(first);
  }

  /**
   * Whether X proves the margin, and still does when someone else's arithmetic rounds it
   * differently.
   */
  boolean isProved(Model candidate, Matrix x) {
    return roundings(x).stream()
        .allMatch(rounded -> Storage.proves(candidate, rounded, margin, context));
  }

  /**
   * The candidate plus about the least multiple of I for which X proves the margin in that sense.
   */
  Optional<Proposal> toppedUp(Model candidate, Matrix x, boolean converged) {
    double missing = 0;
    for (Matrix rounded : roundings(x)) {
      Optional<Storage> measured = Storage.measure(candidate, rounded, context);
      if (measured.isEmpty()) {
        return Optional.empty();
      }
      missing = Math.max(missing, margin - measured.get().level());
    }
    // Adding to a large diagonal rounds, and may round part of the addition away.
    for (double more = 0;
        more < candidate.systemMatrix().norm() + missing || more == 0;
        more = 4 * more + Math.ulp(candidate.d().norm() + missing)) {
      Model result = candidate.shifted(-(missing + more));
      if (Storage.proves(result, x, margin, context)) {
        return Optional.of(new Proposal(result, x, converged));
      }
    }
    return Optional.empty();
  }

  /** X, and copies with errors several times those of a Cholesky factorization. */
  private static List<Matrix> roundings(Matrix x) {
    SplittableRandom random = new SplittableRandom(1);
    List<Matrix> copies = new ArrayList<>(List.of(x));
    for (int trial = 0; trial < TRIALS; trial++) {
      Matrix errors =
          Matrix.generate(
                  x.rows(),
                  x.rows(),
                  (i, j) -> random.nextDouble(-2, 2) * Rounding.EPSILON * x.get(i, j).abs())
              .hermitianPart();
      copies.add(x.plus(errors));
    }
    return copies;
  }
}
