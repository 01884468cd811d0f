package org.portham.core.coordinates;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.core.algebra.AccurateProduct;
import org.portham.core.algebra.Algebra;
import org.portham.core.algebra.Embedding;

/**
 * The user's model in another basis, {TAT⁻¹, TB, CT⁻¹, D}.
 *
 * @param transformation T, upper triangular with a positive diagonal
 */
public record Coordinates(Model model, Matrix transformation) {

  /** The spread of a factor's diagonal beyond which one level of extra precision may not do. */
  private static final double ILL_CONDITIONED = 300;

  /** The model in its own basis. */
  public static Coordinates asGiven(Model model) {
    return new Coordinates(model, Matrix.identity(model.states()));
  }

  /** The model scaled by powers of two, which is exact. */
  public static Coordinates balanced(Model model) {
    double[] scales = new Balancing(model.a(), model.b(), model.c()).thoroughScales();
    double[] inverse = Arrays.stream(scales).map(scale -> 1 / scale).toArray();
    Model scaled =
        new Model(
            Algebra.finite(model.a().scale(scales, inverse)),
            Algebra.finite(Algebra.scaleRows(scales, model.b())),
            Algebra.finite(Algebra.scaleColumns(model.c(), inverse)),
            model.d());
    return new Coordinates(scaled, Matrix.diagonal(scales));
  }

  /**
   * A further change of basis by an upper triangular factor U.
   *
   * <p>Plain arithmetic would move the model by ε·cond(U)². Here each of UA·U⁻¹, UB and C·U⁻¹ is
   * refined against a residual in extra precision, which leaves about ε up to cond(U) = 1e7.
   */
  public Coordinates then(Matrix upper, Algebra algebra) {
    boolean real = model.isReal() && upper.isReal();
    Matrix u = real ? upper : Embedding.embed(upper);
    Matrix a = real ? model.a() : Embedding.embed(model.a());
    Matrix b = real ? model.b() : Embedding.embed(model.b());
    Matrix c = real ? model.c() : Embedding.embed(model.c());
    DoubleSummaryStatistics diagonal =
        IntStream.range(0, u.rows()).mapToDouble(i -> u.real(i, i)).summaryStatistics();
    int levels = diagonal.getMax() > ILL_CONDITIONED * diagonal.getMin() ? 2 : 1;
    Matrix[] changed = {
      divide(AccurateProduct.of(u, a, levels, algebra), u, levels, algebra),
      AccurateProduct.of(u, b, levels, algebra).rounded(),
      divide(new AccurateProduct(c, c.times(0)), u, levels, algebra)
    };
    Arrays.setAll(changed, k -> Algebra.finite(real ? changed[k] : Embedding.extract(changed[k])));
    return new Coordinates(
        new Model(changed[0], changed[1], changed[2], model.d()),
        algebra.multiply(upper, transformation));
  }

  private static Matrix divide(
      AccurateProduct dividend, Matrix upper, int levels, Algebra algebra) {
    Matrix quotient = algebra.divideByUpper(dividend.rounded(), upper);
    for (int step = 0; step < levels; step++) {
      Matrix residual =
          dividend.minus(AccurateProduct.of(Algebra.finite(quotient), upper, levels, algebra));
      quotient = quotient.plus(algebra.divideByUpper(residual, upper));
    }
    return quotient;
  }
}
