package org.portham.core.algebra;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.portham.api.Matrix;
import org.portham.linalg.ejml.EjmlProvider;
import org.portham.testkit.RandomMatrices;

class AccurateArithmeticTest {
  private static final Algebra ALGEBRA = new Algebra(new EjmlProvider());

  private final Matrix a = RandomMatrices.real(1).gaussian(30, 30);
  private final Matrix b = RandomMatrices.real(2).gaussian(30, 30);

  @ParameterizedTest
  @CsvSource({"1, 1e-20", "2, 1e-26"})
  void eachLevelGainsSixDigits(int levels, double allowed) {
    AccurateProduct product = AccurateProduct.of(a, b, levels, ALGEBRA);
    for (int i = 0; i < 30; i++) {
      BigDecimal computed =
          new BigDecimal(product.high().real(i, 0)).add(new BigDecimal(product.low().real(i, 0)));
      assertEquals(0, exact(i).subtract(computed).doubleValue(), allowed);
    }
  }

  @Test
  void sumKeepsWhatCancellationLeaves() {
    Matrix rounded = a.times(b.column(0));
    Matrix residual =
        new AccurateSum(30).add(a, b.column(0)).add(rounded, Matrix.scalar(-1)).value();
    assertTrue(residual.norm() > 0);
    for (int i = 0; i < 30; i++) {
      assertEquals(
          exact(i).subtract(new BigDecimal(rounded.real(i, 0))).doubleValue(),
          residual.real(i, 0),
          1e-28);
    }
  }

  @Test
  void lowestEigenvectorOfAGradedMatrixIsAccurate() {
    Matrix units = Matrix.diagonal(1, 1e-9, 1e9);
    Matrix graded = units.times(Matrix.generate(3, 3, (i, j) -> i == j ? 2 : 1)).times(units);
    Matrix u = ALGEBRA.lowestEigenvector(graded);
    // The Schur complement of the two large coordinates.
    assertEquals(4e-18 / 3, Vectors.inner(u, graded.times(u)).real(), 1e-30);
  }

  private BigDecimal exact(int row) {
    BigDecimal sum = BigDecimal.ZERO;
    for (int k = 0; k < 30; k++) {
      sum = sum.add(new BigDecimal(a.real(row, k)).multiply(new BigDecimal(b.real(k, 0))));
    }
    return sum;
  }
}
