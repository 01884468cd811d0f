package org.portham.core.coordinates;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.core.algebra.AccurateProduct;
import org.portham.core.algebra.Algebra;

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
    return scaled(model, new Balancing(model.a(), model.b(), model.c()).thoroughScales())
        .orElseThrow(Algebra::overflow);
  }

  /** The model with each state multiplied by a factor; empty if an entry overflows. */
  static Optional<Coordinates> scaled(Model model, double[] scales) {
    double[] inverse = Arrays.stream(scales).map(scale -> 1 / scale).toArray();
    Matrix a = model.a().scale(scales, inverse);
    Matrix b = Algebra.scaleRows(scales, model.b());
    Matrix c = Algebra.scaleColumns(model.c(), inverse);
    return a.isFinite() && b.isFinite() && c.isFinite()
        ? Optional.of(new Coordinates(new Model(a, b, c, model.d()), Matrix.diagonal(scales)))
        : Optional.empty();
  }

  /**
   * A further change of basis by an upper triangular factor U.
   *
   * <p>Plain arithmetic would move the model by ε·cond(U)². Here each of UA·U⁻¹, UB and C·U⁻¹ is
   * refined against a residual in extra precision, which leaves about ε up to cond(U) = 1e7.
   */
  public Coordinates then(Matrix upper, Algebra algebra) {

    DoubleSummaryStatistics diagonal =
        IntStream.range(0, upper.rows()).mapToDouble(i -> upper.real(i, i)).summaryStatistics();
    int levels = diagonal.getMax() > ILL_CONDITIONED * diagonal.getMin() ? 2 : 1;
    Matrix a =
        divide(AccurateProduct.of(upper, model.a(), levels, algebra), upper, levels, algebra);
    Matrix b = AccurateProduct.of(upper, model.b(), levels, algebra).rounded();
    Matrix c = divide(new AccurateProduct(model.c(), model.c().times(0)), upper, levels, algebra);
    return new Coordinates(
        new Model(Algebra.finite(a), Algebra.finite(b), Algebra.finite(c), model.d()),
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
