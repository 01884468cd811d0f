package org.portham.core.storage.search;

import static org.portham.core.algebra.Rounding.EPSILON;

import java.util.Optional;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.PortHamiltonian;
import org.portham.core.algebra.Algebra;
import org.portham.core.algebra.ExtendedMatrix;
import org.portham.core.algebra.Rounding;
import org.portham.core.coordinates.Coordinates;

/**
 * A model in another basis, held in extended precision until it is rounded once at the end.
 *
 * @param system 𝒮 in that basis
 * @param transformation T, with new state = T · old state
 */
public record ExtendedCoordinates(ExtendedMatrix system, ExtendedMatrix transformation) {

  /** The model in the basis of this upper triangular T, which is taken as exact. */
  public static ExtendedCoordinates of(Model model, Matrix upper) {
    return new ExtendedCoordinates(
            ExtendedMatrix.of(model.systemMatrix()), ExtendedMatrix.identity(model.states()))
        .then(ExtendedMatrix.of(upper));
  }

  int states() {
    return transformation.rows();
  }

  int ports() {
    return system.rows() - states();
  }

  /** A further change of basis by an upper triangular factor. */
  ExtendedCoordinates then(ExtendedMatrix upper) {
    ExtendedMatrix whole = withPorts(upper);
    return new ExtendedCoordinates(
        whole.times(system).divideByUpper(whole), upper.times(transformation));
  }

  /**
   * The same X in axes that keep fast and slow directions apart. Each entry is rounded relative to
   * its own size, so in mixed axes the fast part's rounding would drown the slow part.
   *
   * @param losslessWeight the weight of J beside R in choosing the axes. Rounding then costs the
   *     dissipation about this share of ε·‖J‖, and the response at most ε over this share.
   */
  ExtendedCoordinates graded(double losslessWeight) {
    ExtendedMatrix ofStates = system.block(0, 0, states(), states());
    // A multiple of I far below any rate completes the basis where A is singular.
    double least = ExtendedMatrix.ROUNDING * ofStates.norm() + Rounding.TINY;
    ExtendedMatrix rotation =
        ofStates
            .hermitianPart()
            .beside(ofStates.skewPart().times(losslessWeight))
            .beside(ExtendedMatrix.identity(states()).times(least / Math.sqrt(EPSILON)))
            .gradingRotation();
    ExtendedMatrix whole = withPorts(rotation);
    return new ExtendedCoordinates(
        whole.times(system).times(whole.adjoint()), rotation.times(transformation));
  }

  /**
   * With what is negative in 𝒮 + 𝒮ᴴ removed, by the change that is least relative to the given
   * slack. Empty unless 𝒮 + 𝒮ᴴ + slack is positive definite.
   */
  Optional<ExtendedCoordinates> withoutDeficit(ExtendedMatrix slack, Algebra algebra) {
    // With W + Δ = FᴴF and N = F⁻ᴴΔF⁻¹, W = Fᴴ(I − N)F. Doubles suffice for N, which is of size
    // one.
    return system
        .hermitianPart()
        .times(2)
        .plus(slack)
        .cholesky()
        .map(
            f -> {
              Matrix relative = f.solveAdjointUpper(slack).divideByUpper(f).rounded();
              Matrix negative =
                  algebra.negativePart(relative.hermitianPart().negate().plusIdentity(1));
              ExtendedMatrix change = f.adjoint().times(ExtendedMatrix.of(negative)).times(f);
              return new ExtendedCoordinates(system.minus(change.times(0.5)), transformation);
            });
  }

  /** Rounded after the split, so that a small R survives beside a large J. */
  PortHamiltonian form() {
    int n = states();
    int m = ports();
    Matrix loss = system.hermitianPart().rounded().hermitianPart();
    Matrix lossless = system.skewPart().rounded().skewPart();
    return new PortHamiltonian(
        lossless.block(0, 0, n, n).negate(),
        loss.block(0, 0, n, n),
        Matrix.identity(n),
        lossless.block(0, n, n, m).negate(),
        loss.block(0, n, n, m),
        loss.block(n, n, m, m),
        lossless.block(n, n, m, m));
  }

  /** Rounded to doubles; the transformation must still be triangular. */
  public Coordinates rounded() {
    return new Coordinates(
        Model.ofSystemMatrix(Algebra.finite(system.rounded()), states()), transformation.rounded());
  }

  private ExtendedMatrix withPorts(ExtendedMatrix ofStates) {
    ExtendedMatrix none = ExtendedMatrix.of(Matrix.zeros(states(), ports()));
    return ExtendedMatrix.blocks(ofStates, none, none.adjoint(), ExtendedMatrix.identity(ports()));
  }
}
