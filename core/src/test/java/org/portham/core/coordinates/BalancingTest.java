package org.portham.core.coordinates;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.testkit.RandomMatrices;

class BalancingTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void undoesUnitsOverEighteenDecadesByPowersOfTwo(boolean complex) {
    RandomMatrices random = complex ? RandomMatrices.complex(1) : RandomMatrices.real(1);
    Model even = Model.ofSystemMatrix(random.gaussian(10, 10), 8);
    double[] units = new double[8];
    Arrays.setAll(units, k -> Math.pow(10, random.uniform(-9, 9)));
    Model uneven = scaled(even, units);
    for (double[] scales :
        new double[][] {balancing(uneven).thoroughScales(), balancing(uneven).roughScales()}) {
      for (double scale : scales) {
        assertEquals(Math.scalb(1.0, Math.getExponent(scale)), scale);
      }
      // Rounding two scales to powers of two changes an entry by at most the factor 2.
      assertTrue(scaled(uneven, scales).systemMatrix().norm() <= 2 * even.systemMatrix().norm());
    }
  }

  @Test
  void leavesASymmetricModelAlone() {
    Matrix system = RandomMatrices.real(1).gaussian(6, 6).hermitianPart();
    assertArrayEquals(
        new double[] {1, 1, 1, 1}, balancing(Model.ofSystemMatrix(system, 4)).thoroughScales());
  }

  @Test
  void bringsBAndCOfEachSubsystemToOneSizeAgainstAStrongA() {
    Model model =
        new Model(
            Matrix.diagonal(-1e15, -1e15),
            Matrix.of(new double[] {0x1p20}, new double[] {0x1p-6}),
            Matrix.of(new double[] {1, 1}),
            Matrix.scalar(0));
    assertArrayEquals(new double[] {0x1p-10, 0x1p3}, balancing(model).thoroughScales());
  }

  /** Each link is within the factor 1.5 of balance, but the ends differ by ten decades. */
  @Test
  void findsASmallFactorPerLinkOfALongChain() {
    int n = 60;
    Matrix chain = Matrix.generate(n, n, (i, j) -> j == i + 1 ? 1.5 : i == j + 1 ? -1 / 1.5 : 0);
    double[] scales = balancing(Model.ofMatrix(chain)).thoroughScales();
    assertEquals(n - 1, Math.log(scales[n - 1] / scales[0]) / Math.log(1.5), 3);
  }

  @Test
  void doesNotChaseACouplingThatIsSmallerThanTheDiagonal() {
    Matrix triangular = Matrix.of(new double[] {-1, 1e-3}, new double[] {0, -2});
    assertArrayEquals(new double[] {1, 1}, balancing(Model.ofMatrix(triangular)).thoroughScales());
  }

  @Test
  void keepsTheScaleOfAStateThatNothingTouches() {
    assertArrayEquals(
        new double[] {1, 1}, balancing(Model.ofMatrix(Matrix.zeros(2, 2))).thoroughScales());
  }

  private static Balancing balancing(Model model) {
    return new Balancing(model.a(), model.b(), model.c());
  }

  private static Model scaled(Model model, double[] scales) {
    double[] all = new double[model.states() + model.ports()];
    Arrays.setAll(all, k -> k < scales.length ? scales[k] : 1);
    return Model.ofSystemMatrix(
        model.systemMatrix().scale(all, Arrays.stream(all).map(scale -> 1 / scale).toArray()),
        model.states());
  }
}
