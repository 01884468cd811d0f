package org.portham.regularizers;

import org.portham.api.Matrix;
import org.portham.core.algebra.Algebra;
import org.portham.core.algebra.Vectors;
import org.portham.core.response.Lyapunov;

/**
 * Half the squared H2 error of the passive output C = BᵀX + MLᵀ, where AᵀX + XA = −LLᵀ and MMᵀ = D
 * + Dᵀ, in real Schur coordinates. Two Lyapunov equations give value and gradient.
 */
final class OutputFit implements Lbfgs.Point<OutputFit> {

  /**
   * What stays fixed.
   *
   * @param m the factor M, padded with zero columns to the width of L
   * @param gramian the controllability Gramian, which turns a change of C into its H2 norm
   * @param conditioner K, which gives L = KZ from the variables Z
   */
  record Setting(
      Matrix b,
      Matrix c,
      Matrix m,
      Matrix gramian,
      Matrix conditioner,
      Lyapunov lyapunov,
      Algebra algebra) {}

  private final Setting setting;
  private final Matrix z;
  private final Matrix l;
  private final double value;
  private final double[] gradient;
  private final double slope;

  OutputFit(Setting setting, Matrix z) {
    this.setting = setting;
    this.z = z;
    Algebra algebra = setting.algebra;
    l = algebra.multiply(setting.conditioner, z);
    Matrix error = output(storage()).minus(setting.c);
    Matrix weighted = algebra.multiply(error, setting.gramian);
    value = Vectors.inner(flat(weighted), flat(error)).real() / 2;
    Matrix adjoint =
        setting.lyapunov.controllability(algebra.multiply(setting.b, weighted).hermitianPart());
    Matrix ofL =
        algebra.multiply(adjoint, l).times(2).plus(algebra.multiply(weighted.adjoint(), setting.m));
    Matrix ofZ = algebra.multiply(ofL.adjoint(), setting.conditioner).adjoint();
    gradient = ofZ.toColumnMajor();
    slope = ofZ.norm() * z.norm();
  }

  /** X, which is only semidefinite. */
  Matrix storage() {
    return setting.lyapunov.observability(setting.algebra.gram(l.adjoint()));
  }

  Matrix output(Matrix storage) {
    return setting
        .algebra
        .multiply(setting.b.adjoint(), storage)
        .plus(setting.algebra.multiply(setting.m, l.adjoint()));
  }

  @Override
  public double value() {
    return value;
  }

  @Override
  public double[] gradient() {
    return gradient;
  }

  @Override
  public double slope() {
    return slope;
  }

  @Override
  public OutputFit moved(double[] step) {
    return new OutputFit(setting, z.plus(Matrix.ofColumnMajor(z.rows(), z.columns(), step)));
  }

  private static Matrix flat(Matrix matrix) {
    return Matrix.ofColumnMajor(matrix.rows() * matrix.columns(), 1, matrix.toColumnMajor());
  }
}
