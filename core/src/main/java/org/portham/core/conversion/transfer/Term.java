package org.portham.core.conversion.transfer;

import java.util.Arrays;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.core.algebra.Algebra;
import org.portham.core.algebra.RealEquivalent;
import org.portham.core.algebra.Rounding;
import org.portham.core.conversion.minimal.Krylov;

/** The part C(tI − N)⁻¹B of a transfer function that belongs to one cluster of poles. */
record Term(Matrix n, Matrix b, Matrix c) {

  static Term none(int ports) {
    return new Term(Matrix.zeros(0, 0), Matrix.zeros(0, ports), Matrix.zeros(ports, 0));
  }

  Term plus(Term other) {
    return new Term(Matrix.blockDiagonal(n, other.n), b.above(other.b), c.beside(other.c));
  }

  Term realPart() {
    return new Term(n.realPart(), b.realPart(), c.realPart());
  }

  /**
   * Without the states that add less than the tolerance. B must have entries of size one.
   *
   * @param gains for each port, the size of the transfer function near the cluster
   */
  Term minimal(double[] gains, double tolerance) {
    double[] weights = Arrays.stream(gains).map(gain -> 1 / Math.sqrt(gain)).toArray();
    Term reached = within(Krylov.basis(n, b, tolerance, tolerance));
    // In states scaled to the inputs that drive them, weak and strong ports count alike.
    double[] drives = new double[reached.n.rows()];
    Matrix driven = Algebra.scaleColumns(reached.b, weights).adjoint();
    double strongest = Arrays.stream(weights).max().orElseThrow();
    boolean diagonal = reached.n.norm() <= tolerance;
    Arrays.setAll(
        drives, i -> Rounding.nearestPowerOfTwo(diagonal ? driven.column(i).norm() : strongest));
    double[] inverse = Arrays.stream(drives).map(drive -> 1 / drive).toArray();
    Term scaled =
        new Term(
            reached.n.scale(inverse, drives),
            Algebra.scaleRows(inverse, reached.b),
            Algebra.scaleColumns(reached.c, drives));
    Matrix seen = Algebra.scaleRows(weights, scaled.c).adjoint();
    return scaled.within(Krylov.basis(scaled.n.adjoint(), seen, tolerance, tolerance));
  }

  /**
   * The term as a model in s, with B and C of equal size.
   *
   * @param withConjugate whether to add the conjugate term, which makes the model real
   */
  Model toModel(Disc disc, boolean withConjugate) {
    double ratio = c.norm() == 0 ? 1 : Math.sqrt(c.norm()) / Math.sqrt(b.norm());
    double share = Rounding.nearestPowerOfTwo(Math.sqrt(disc.width()) * ratio);
    Matrix a = n.times(disc.width()).plus(Matrix.identity(n.rows()).times(disc.centre()));
    Matrix in = b.times(share);
    Matrix out = c.times(disc.width() / share);
    Matrix d = Matrix.zeros(c.rows(), c.rows());
    Model alone = new Model(a, in, out, d);
    return withConjugate ? RealEquivalent.withConjugate(alone) : alone;
  }

  /** A basis of the whole space is ignored, which keeps the poles exact. */
  private Term within(Matrix basis) {
    return basis.columns() == n.rows()
        ? this
        : new Term(basis.adjoint().times(n).times(basis), basis.adjoint().times(b), c.times(basis));
  }
}
