package org.portham.solvers.sdp;

import java.util.List;
import java.util.stream.Stream;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.spi.LinearAlgebraProvider.SymmetricEigen;
import org.portham.core.algebra.Algebra;
import org.portham.core.algebra.RealEquivalent;
import org.portham.core.coordinates.Coordinates;

/**
 * A state basis with the eigenvalues of 𝒮 + 𝒮ᴴ in it. A complex model is held as its real
 * equivalent.
 *
 * @param system 𝒮, real
 * @param states the number of rows of {@code system} that belong to states
 */
record Iterate(
    Coordinates coordinates, Matrix system, int states, SymmetricEigen eigen, Algebra algebra) {

  /** Slacks within this factor of the least make up the dual solution. */
  private static final double DOMINANT = 30;

  private static final int MOST_DUAL_VECTORS = 8;

  static Iterate at(Coordinates coordinates, Algebra algebra) {
    Model real = RealEquivalent.of(coordinates.model()).model();
    Matrix system = real.systemMatrix();
    return new Iterate(
        coordinates,
        system,
        real.states(),
        algebra.gradedEigen(system.hermitianPart().times(2)),
        algebra);
  }

  int order() {
    return system.rows();
  }

  /** The ξ that this basis proves. */
  double level() {
    return eigen.values().get(0);
  }

  /**
   * The eigenvalues less the one ξ below them at which the reciprocals of these slacks sum to 1/μ.
   */
  double[] slacks(double mu) {
    double low = mu;
    double high = order() * mu;
    while (high - low > 1e-9 * low) {
      double least = (low + high) / 2;
      if (eigen.values().stream().mapToDouble(value -> mu / (value - level() + least)).sum() > 1) {
        low = least;
      } else {
        high = least;
      }
    }
    double least = low;
    return eigen.values().stream().mapToDouble(value -> value - level() + least).toArray();
  }

  /**
   * At the optimum the null vectors (x, u) of the slack span oscillations, Ax + Bu = sx. These are
   * the frequencies of a least-squares fit of that, for each size that the null space seems to
   * have.
   */
  List<Double> dualFrequencies() {
    if (states == 0 || states == order()) {
      return List.of();
    }
    List<Double> values = eigen.values();
    Stream<Double> frequencies = Stream.empty();
    int most = Math.min(MOST_DUAL_VECTORS, order() - 1);
    for (int count = 1; count <= most; count++) {
      if (count == most
          || values.get(count) - level() > DOMINANT * (values.get(count - 1) - level())) {
        frequencies =
            Stream.concat(
                frequencies, fittedFrequencies(eigen.vectors().block(0, 0, order(), count)));
      }
    }
    return frequencies
        .filter(omega -> omega >= 0 || !coordinates.model().isReal())
        .distinct()
        .toList();
  }

  private Stream<Double> fittedFrequencies(Matrix vectors) {
    Matrix x = vectors.block(0, 0, states, vectors.columns());
    Matrix gram = algebra.gram(x);
    Matrix rates = x.adjoint().times(system.block(0, 0, states, order()).times(vectors));
    return algebra.solve(gram.plusIdentity(1e-14 * gram.norm()), rates).stream()
        .flatMap(fit -> algebra.backend().eigenvalues(fit).stream())
        .map(Complex::imaginary);
  }
}
