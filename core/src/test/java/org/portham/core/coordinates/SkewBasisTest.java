package org.portham.core.coordinates;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.Realization;
import org.portham.api.Verdict;
import org.portham.core.Portham;
import org.portham.core.SimpleSolver;

/** A slow pole shares the rounding of the fast ones that a skew basis mixes with it. */
class SkewBasisTest {
  private static final Portham PORTHAM = SimpleSolver.PORTHAM;

  private final Random random = new Random(7);

  /** The slow poles are ±i, two at zero, or the chain of a rigid body. */
  @ParameterizedTest
  @CsvSource({"1, -1", "0, 0", "1, 0"})
  void thatRoundingIsNoGrowth(double above, double below) {
    for (int count = 0; count < 60; count++) {
      Model lossless = lossless(above, below);
      Matrix growth = Matrix.identity(4).times(lossless.a().norm() / 100);
      Model growing =
          new Model(lossless.a().plus(growth), lossless.b(), lossless.c(), lossless.d());
      assertEquals(Verdict.PASSIVE, verdictWhenSkew(lossless), "lossless " + count);
      assertEquals(Verdict.NOT_PASSIVE, verdictWhenSkew(growing), "growing " + count);
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "1, 0"})
  void polesThatItMovedFromZeroAreRealizedAsZero(double above, double below) {
    for (int count = 0; count < 10; count++) {
      Model model = shearedAndRoundedOnce(lossless(above, below));
      Realization realization = PORTHAM.realize(model);
      assertTrue(PORTHAM.verify(model, realization.certificate()).passed(), "model " + count);
    }
  }

  private Verdict verdictWhenSkew(Model model) {
    return PORTHAM.check(shearedAndRoundedOnce(model)).verdict();
  }

  /** With these entries beside the diagonal of its slow block, and a fast resonance. */
  private Model lossless(double above, double below) {
    double slow = Math.pow(10, 10 * random.nextDouble());
    double fast = slow * Math.pow(10, 2 + 2 * random.nextDouble());
    Matrix a =
        Matrix.of(
            new double[] {0, above * slow, 0, 0},
            new double[] {below * slow, 0, 0, 0},
            new double[] {0, 0, 0, fast},
            new double[] {0, 0, -fast, 0});
    Matrix b = Matrix.of(new double[] {0, Math.sqrt(slow), Math.sqrt(fast), 0}).adjoint();
    return new Model(a, b, b.adjoint(), Matrix.scalar(0));
  }

  private Model shearedAndRoundedOnce(Model model) {
    Matrix system = model.systemMatrix();
    int n = model.states();
    BigDecimal[][] exact = new BigDecimal[system.rows()][system.rows()];
    for (int i = 0; i < exact.length; i++) {
      for (int j = 0; j < exact.length; j++) {
        exact[i][j] = new BigDecimal(system.real(i, j));
      }
    }
    for (int shear = 0; shear < 3 * n; shear++) {
      int to = shear % n;
      int from = (to + 1 + random.nextInt(n - 1)) % n;
      BigDecimal factor = new BigDecimal(4 * random.nextDouble() - 2);
      for (int k = 0; k < exact.length; k++) {
        exact[to][k] = exact[to][k].add(factor.multiply(exact[from][k]));
      }
      for (BigDecimal[] row : exact) {
        row[from] = row[from].subtract(factor.multiply(row[to]));
      }
    }
    return Model.ofSystemMatrix(
        Matrix.generate(exact.length, exact.length, (i, j) -> exact[i][j].doubleValue()), n);
  }
}
