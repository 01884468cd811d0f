package org.portham.core.storage.search;

import static org.portham.core.algebra.Rounding.EPSILON;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.PortHamiltonian;
import org.portham.core.algebra.Algebra;
import org.portham.core.algebra.Components;
import org.portham.core.algebra.Rounding;

/**
 * A model without the integrators that nothing depends on, such as the position of a free body
 * whose velocity is the output.
 *
 * <p>With the velocity such a state forms a defective pole at zero, so no X ≻ 0 exists, and
 * rounding splits that pole by the square root of ε. Without it the transfer function is the same
 * and the pole is simple.
 *
 * @param inclusion the columns of the identity for the states that remain
 * @param projection the map from all states to those of {@code reduced}
 */
public record HiddenIntegrators(Model reduced, Matrix inclusion, Matrix projection) {
  /**
   * The weight of a hidden state in T, beside the largest other. What drives the state is then
   * dropped, which T misses by this share; its square is still above the rounding of X.
   */
  private static final double WEIGHT = 1e-7;

  /** For a balanced model; empty if it has none, or nothing else. */
  public static Optional<HiddenIntegrators> of(Model model, Algebra algebra) {
    int n = model.states();
    Matrix seen = model.a().above(model.c());
    double[] rows = new double[seen.rows()];
    Arrays.setAll(rows, i -> 1 / Math.max(Double.MIN_NORMAL, seen.block(i, 0, 1, n).norm()));
    Matrix hidden =
        algebra.nullSpace(Algebra.scaleRows(rows, seen), Rounding.ofComputedEntry(n) * EPSILON);
    if (hidden.columns() == 0 || hidden.columns() == n) {
      return Optional.empty();
    }
    // Elimination, unlike a rotation, leaves the entries of the other states as they are.
    Matrix projection = Matrix.identity(n);
    BitSet kept = new BitSet();
    kept.set(0, n);
    for (int k = 0; k < hidden.columns(); k++) {
      Matrix direction = projection.times(hidden.column(k));
      int pivot =
          kept.stream()
              .boxed()
              .max(Comparator.comparingDouble(i -> direction.get(i, 0).abs()))
              .orElseThrow();
      kept.clear(pivot);
      Matrix row = projection.block(pivot, 0, 1, n);
      projection =
          projection.minus(
              direction.times(row.times(new Complex(1, 0).over(direction.get(pivot, 0)))));
    }
    int[] states = kept.stream().toArray();
    Matrix inclusion =
        Components.select(Matrix.identity(n), IntStream.range(0, n).toArray(), states);
    Matrix onto = inclusion.adjoint().times(projection);
    return Optional.of(
        new HiddenIntegrators(
            new Model(
                algebra.multiply(onto, model.a(), inclusion),
                algebra.multiply(onto, model.b()),
                algebra.multiply(model.c(), inclusion),
                model.d()),
            inclusion,
            onto));
  }

  /** A storage matrix of the whole model that is zero on the hidden states, for the reduced one. */
  public Matrix restrict(Matrix storage, Algebra algebra) {
    return algebra.multiply(inclusion.adjoint(), storage, inclusion);
  }

  /** A form of the reduced model, with the hidden states added as ones that stand still. */
  public Candidate restore(Candidate ofReduced, Algebra algebra) {
    int n = projection.columns();
    int count = n - reduced.states();
    Matrix seen = algebra.multiply(ofReduced.transformation(), projection);
    Matrix unseen =
        algebra.complement(inclusion).adjoint().times(WEIGHT * seen.norm() / Math.sqrt(n));
    PortHamiltonian form = ofReduced.form();
    Matrix still = Matrix.zeros(count, count);
    Matrix apart = Matrix.zeros(count, reduced.ports());
    return new Candidate(
        new PortHamiltonian(
            Matrix.blockDiagonal(form.j(), still),
            Matrix.blockDiagonal(form.r(), still),
            Matrix.identity(n),
            form.g().above(apart),
            form.p().above(apart),
            form.s(),
            form.n()),
        seen.above(unseen));
  }
}
