package org.portham.core.radius;

import java.util.Optional;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.StorageRadius;
import org.portham.api.UnreliableResultException;
import org.portham.api.spi.Context;
import org.portham.core.algebra.Algebra;
import org.portham.core.algebra.ExtendedMatrix;
import org.portham.core.algebra.Vectors;
import org.portham.core.coordinates.EnergyCoordinates;
import org.portham.core.storage.search.ExtendedCoordinates;

/**
 * 1/ρ(X) = min over t &gt; 0 of λmax(t·FᴴF + GᴴG/t), where GGᴴ = W(X)⁻¹ and F = diag(X, I)·G.
 *
 * <p>For a unit eigenvector y with √t·‖Fy‖ = ‖Gy‖/√t, the perturbation Δ𝒮 = −ρ·uvᴴ with u and v
 * the directions of Fy and Gy makes W(X) singular. The eigenvalue bounds ρ from below and the
 * perturbation from above, and the two must meet. About forty symmetric eigenproblems.
 */
public record StorageRadiusSearch(Context context) {

  /**
   * The search in t stops at 1e-10, and the mixing of eigenvectors may cost some digits of that.
   */
  private static final double AGREEMENT = 1e-7;

  /** ρ(X), which is zero if X is valid but W(X) is singular. */
  public StorageRadius of(EnergyCoordinates energy) {
    Algebra algebra = Algebra.of(context);
    Model transformed = energy.coordinates().model();
    int n = transformed.states();
    int size = n + transformed.ports();
    // W(X) = T̂ᴴUᴴUT̂, which is factored without the cancellation of forming it from X.
    Optional<Matrix> u = algebra.cholesky(transformed.systemMatrix().hermitianPart().times(2));
    if (u.isEmpty()) {
      return new StorageRadius(0, 0, 0, Model.ofSystemMatrix(Matrix.zeros(size, size), n));
    }
    Matrix t =
        Matrix.blockDiagonal(
            energy.coordinates().transformation(), Matrix.identity(transformed.ports()));
    Matrix f = algebra.divideByUpper(t.adjoint(), u.get());
    Matrix g = algebra.divideByUpper(algebra.divideByUpper(Matrix.identity(size), t), u.get());
    return search(f, g, n, algebra);
  }

  /** The same for coordinates in extended precision, of which only the first ports count. */
  Optional<StorageRadius> of(ExtendedCoordinates coordinates, int ports) {
    int n = coordinates.transformation().rows();
    ExtendedMatrix none = ExtendedMatrix.of(Matrix.zeros(n, ports));
    ExtendedMatrix t =
        ExtendedMatrix.blocks(
            coordinates.transformation(), none, none.adjoint(), ExtendedMatrix.identity(ports));
    ExtendedMatrix inverse = ExtendedMatrix.identity(n + ports).divideByUpper(t);
    return coordinates
        .system()
        .block(0, 0, n + ports, n + ports)
        .hermitianPart()
        .times(2)
        .cholesky()
        .map(
            u ->
                search(
                    t.adjoint().divideByUpper(u).rounded(),
                    inverse.divideByUpper(u).rounded(),
                    n,
                    Algebra.of(context)));
  }

  private StorageRadius search(Matrix f, Matrix g, int states, Algebra algebra) {
    Matrix ff = algebra.gram(f);
    Matrix gg = algebra.gram(g);
    Matrix w = algebra.highestEigenvector(ff);
    Matrix v = algebra.highestEigenvector(gg);
    double alpha = 1 / g.times(v).norm();
    double beta = 1 / f.times(w).norm();
    BalancePoint.Found found =
        new BalancePoint(
                t -> {
                  context.count(Context.Step.ITERATION);
                  return algebra.highestEigenvector(ff.times(t).plus(gg.times(1 / t)));
                },
                (y, t) -> t * f.times(y).norm() - g.times(y).norm())
            .near(beta / alpha);
    Matrix left = f.times(found.vector());
    Matrix right = g.times(found.vector());
    double radius = 1 / (2 * left.norm() * right.norm());
    double lower =
        -1 / algebra.lowestEigenvalue(ff.times(-found.t()).minus(gg.times(1 / found.t())));
    if (!(radius - lower <= AGREEMENT * radius)) {
      throw new UnreliableResultException(
          "The radius for this X is only known to lie between " + lower + " and " + radius);
    }
    Matrix change = Vectors.unit(left).times(Vectors.unit(right).adjoint()).times(-radius);
    return new StorageRadius(
        radius,
        alpha * beta / 2,
        alpha * beta / (1 + Vectors.inner(v, w).abs()),
        Model.ofSystemMatrix(change, states));
  }
}
