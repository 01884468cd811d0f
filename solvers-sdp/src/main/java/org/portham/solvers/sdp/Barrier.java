package org.portham.solvers.sdp;

import java.util.Arrays;
import java.util.Optional;
import org.portham.api.Matrix;
import org.portham.core.algebra.Algebra;
import org.portham.core.algebra.RealEquivalent;

/** One damped Newton step on the barrier for a fixed μ, with ξ always at its best for the basis. */
record Barrier(Iterate from, double mu, Algebra algebra) {
  private static final int MOST_HALVINGS = 30;

  /**
   * A basis that changes by more than this in one step is no longer described by the Newton model.
   */
  private static final double LARGEST_SHRINK = 0.95;

  /**
   * Where the step ended.
   *
   * @param gain how far the barrier fell; below one, the point is close to the central path
   */
  record Step(Iterate point, double gain) {}

  Step step() {
    Optional<Matrix> direction =
        new NewtonSystem(from, mu, algebra)
            .solve()
            .map(RealEquivalent.of(from.coordinates().model())::back);
    if (direction.isEmpty()) {
      return new Step(from, 0);
    }
    double longest =
        Math.min(16, LARGEST_SHRINK / Math.max(0, -algebra.lowestEigenvalue(direction.get())));
    double length = Math.min(1, longest);
    Step best = moved(direction.get(), length);
    double factor = 2;
    for (int count = 0; count < MOST_HALVINGS; count++) {
      Step next =
          length * factor <= longest
              ? moved(direction.get(), length * factor)
              : new Step(from, Double.NEGATIVE_INFINITY);
      if (next.gain > best.gain || (factor < 1 && best.gain <= 0)) {
        length *= factor;
        best = next;
      } else if (count == 0) {
        factor = 0.5;
      } else {
        break;
      }
    }
    return best.gain > 0 ? best : new Step(from, 0);
  }

  private Step moved(Matrix direction, double length) {
    return algebra
        .cholesky(direction.times(length).plusIdentity(1))
        .map(factor -> Iterate.at(from.coordinates().then(factor, algebra), algebra))
        .map(
            point ->
                new Step(
                    point,
                    (point.level() - from.level()) / mu + centrality(point) - centrality(from)))
        .orElse(new Step(from, Double.NEGATIVE_INFINITY));
  }

  /** (ξ − level)/μ + log det of the slack. */
  private double centrality(Iterate point) {
    double[] slacks = point.slacks(mu);
    return Arrays.stream(slacks).map(Math::log).sum() - slacks[0] / mu;
  }
}
