package org.portham.core.conversion.minimal;

import static org.portham.core.algebra.Rounding.EPSILON;

import java.util.ArrayList;
import java.util.List;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.spi.Context;
import org.portham.api.spi.SchurForm;
import org.portham.core.algebra.Algebra;
import org.portham.core.algebra.Vectors;
import org.portham.core.response.FrequencyResponse;

/**
 * Finds unobservable states of a real model pole by pole.
 *
 * <p>A staircase on the whole model amplifies rounding at every step, and misses hidden states
 * beyond a few dozen. Here each cluster of poles is moved to the front of the Schur form and gets a
 * short staircase of its own.
 */
final class UnseenModes {

  /** Rounding spreads a fourfold pole this far, relative to its modulus. */
  private static final double SAME_POLE = 3e-4;

  /** A simple pole whose eigenvector shows this strongly in the output needs no closer look. */
  private static final double PLAINLY_SEEN = 1e-5;

  /** An invariant subspace, and A on it. */
  private record Subspace(Matrix basis, Matrix a) {}

  private final Model model;
  private final double portSize;
  private final double rounding;
  private final List<Subspace> suspects = new ArrayList<>();

  /** The output counts as zero relative to {@code portSize}. */
  UnseenModes(Model model, double portSize, Context context) {
    this.portSize = portSize;
    this.model = model;
    rounding = 16 * EPSILON * model.a().norm();
    FrequencyResponse response = new FrequencyResponse(model, Algebra.of(context));
    SchurForm schur =
        new SchurForm(response.resolvent().outOf(), response.resolvent().schurFactor());
    List<Complex> poles =
        schur.eigenvalues().stream()
            .map(pole -> new Complex(pole.real(), Math.abs(pole.imaginary())))
            .toList();
    for (List<Integer> cluster :
        Clusters.of(poles, (p, q) -> p.minus(q).abs() <= SAME_POLE * p.abs() + rounding)) {
      context.progress("looking for hidden states");
      Complex pole = poles.get(cluster.get(0));
      boolean simple = cluster.size() == (pole.imaginary() == 0 ? 1 : 2);
      if (!simple || !isPlainlySeen(pole, response)) {
        boolean[] leading = new boolean[poles.size()];
        cluster.forEach(index -> leading[index] = true);
        int size = cluster.size();
        context
            .backend()
            .reorder(schur, leading)
            .map(
                form ->
                    new Subspace(
                        form.q().block(0, 0, poles.size(), size), form.t().block(0, 0, size, size)))
            .ifPresent(suspects::add);
      }
    }
  }

  /** Unit vectors that span what is unobservable to this relative tolerance. */
  Matrix vectors(double tolerance) {
    Matrix vectors = Matrix.zeros(model.states(), 0);
    for (Subspace suspect : suspects) {
      Matrix unseen =
          Krylov.unobservable(
              suspect.a(),
              model.c().times(suspect.basis()),
              tolerance * portSize,
              tolerance * suspect.a().norm() + rounding);
      vectors = vectors.beside(suspect.basis().times(unseen));
    }
    return vectors;
  }

  /** One step of inverse iteration gives the eigenvector. */
  private boolean isPlainlySeen(Complex pole, FrequencyResponse response) {
    Matrix vector =
        response
            .resolvent()
            .solveReduced(pole.plus(new Complex(rounding, 0)), Vectors.generic(model.states()));
    return response.reducedC().times(vector).norm() > PLAINLY_SEEN * portSize * vector.norm();
  }
}
