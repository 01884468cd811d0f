package org.portham.core.algebra;

import java.util.Optional;
import org.portham.api.Matrix;
import org.portham.api.Model;

/**
 * A real model that stands in for a real or complex one, for methods that know real numbers only.
 * It has the same margin, and storage matrices carry over both ways. For a complex model it has
 * twice the states and ports.
 */
public final class RealEquivalent {
  private final boolean real;
  private final Model original;

  private RealEquivalent(Model original) {
    this.real = original.isReal();
    this.original = original;
  }

  public static RealEquivalent of(Model model) {
    return new RealEquivalent(model);
  }

  /**
   * A real model whose transfer function is this one's plus its conjugate's, with the same ports.
   */
  public static Model withConjugate(Model model) {
    return new Model(
        Embedding.embed(model.a()),
        Embedding.interleave(model.b()),
        Embedding.interleave(model.c().adjoint()).adjoint().times(2),
        model.d().realPart().times(2));
  }

  public Model model() {
    return real
        ? original
        : new Model(from(original.a()), from(original.b()), from(original.c()), from(original.d()));
  }

  /** A matrix on the original's states or ports as it acts on the real model's. */
  public Matrix from(Matrix matrix) {
    return real ? matrix : Embedding.embed(matrix);
  }

  /** The nearest matrix of which {@link #from} gives this one. */
  public Matrix back(Matrix matrix) {
    return real ? matrix : Embedding.extract(matrix);
  }

  /** The original's states for those of the real model in these columns. */
  public Matrix statesBack(Matrix columns) {
    return real ? columns : Embedding.fromEmbedded(columns);
  }

  /**
   * The triangular factor of the X that a basis of the real model gives; empty if it is singular.
   */
  public Optional<Matrix> factorBack(Matrix basis, Algebra algebra) {
    return algebra.triangularBasis(basis, real);
  }
}
