package org.portham.regularizers;

import java.util.Arrays;
import java.util.List;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.spi.LinearAlgebraProvider.Svd;
import org.portham.core.algebra.Algebra;

/**
 * A real model in the singular vectors of a change of basis, diag(T, I) = UΣVᵀ. There the change of
 * basis only scales entry (i, j) by r = σᵢ/σⱼ, and the Frobenius norm is the user's.
 */
final class Frame {
  final Matrix u;
  final Matrix v;
  final double[] sigma;

  /** Vᵀ𝒮V. */
  final Matrix system;

  private final Algebra algebra;

  Frame(Model model, Matrix factor, Algebra algebra) {
    this.algebra = algebra;
    int n = model.states();
    Matrix ports = Matrix.identity(model.ports());
    Svd svd =
        n == 0 ? new Svd(factor, List.of(), factor) : algebra.backend().svd(Algebra.finite(factor));
    u = Matrix.blockDiagonal(svd.u(), ports);
    v = Matrix.blockDiagonal(svd.v(), ports);
    sigma = new double[n + model.ports()];
    Arrays.setAll(
        sigma, i -> i < n ? Math.max(svd.values().get(i), 1e-30 * svd.values().get(0)) : 1);
    system = algebra.multiply(v.adjoint(), model.systemMatrix(), v);
  }

  /** ΣMΣ⁻¹. */
  Matrix transformed(Matrix m) {
    return Matrix.generate(m.rows(), m.columns(), (i, j) -> m.real(i, j) * sigma[i] / sigma[j]);
  }

  /** The Hermitian part of ΣVᵀ𝒮VΣ⁻¹, which passivity wants semidefinite. */
  Matrix dissipation() {
    return transformed(system).hermitianPart();
  }

  /** The least Δ that changes the dissipation by this much: Δᵢⱼ = 2·Δℛᵢⱼ·r/(r² + r⁻²). */
  Matrix leastChange(Matrix ofDissipation) {
    return Matrix.generate(
        sigma.length,
        sigma.length,
        (i, j) -> {
          double r = sigma[i] / sigma[j];
          return 2 * ofDissipation.real(i, j) * r / (r * r + 1 / (r * r));
        });
  }

  Matrix outOfFrame(Matrix change) {
    return algebra.multiply(v, change, v.adjoint());
  }
}
