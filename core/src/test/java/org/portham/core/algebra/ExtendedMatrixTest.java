package org.portham.core.algebra;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.portham.api.Matrix;
import org.portham.testkit.RandomMatrices;

class ExtendedMatrixTest {
  /** Some tens of roundings in 32 digits, and a random matrix's condition number. */
  private static final double CLOSE = 1e-27;

  @Property(seed = "1", tries = 20)
  void aProductAgreesWithExactArithmetic(@ForAll long seed) {
    RandomMatrices random = RandomMatrices.real(seed);
    Matrix row = random.gaussian(1, 9);
    Matrix column = random.gaussian(9, 1);
    BigDecimal exact = BigDecimal.ZERO;
    for (int k = 0; k < 9; k++) {
      exact = exact.add(new BigDecimal(row.real(0, k)).multiply(new BigDecimal(column.real(k, 0))));
    }
    ExtendedMatrix product = ExtendedMatrix.of(row).times(ExtendedMatrix.of(column));
    double high = product.rounded().real(0, 0);
    double low = product.plusIdentity(-high).rounded().real(0, 0);
    assertEquals(exact.subtract(new BigDecimal(high)).doubleValue(), low, 1e-30);
  }

  @Property(seed = "2", tries = 20)
  void factorizationsHoldToThirtyDigits(@ForAll long seed, @ForAll boolean complex) {
    RandomMatrices random = complex ? RandomMatrices.complex(seed) : RandomMatrices.real(seed);
    ExtendedMatrix a = ExtendedMatrix.of(random.gaussian(6, 6));
    ExtendedMatrix b = ExtendedMatrix.of(RandomMatrices.real(seed).gaussian(6, 2));
    assertClose(b, a.times(a.solve(b).orElseThrow()));
    ExtendedMatrix upper = a.gram().plusIdentity(1).hermitianPart().cholesky().orElseThrow();
    assertClose(a.gram().plusIdentity(1), upper.gram());
    assertClose(a, a.divideByUpper(upper).times(upper));
    assertClose(a, a.hermitianPart().plus(a.skewPart()));
    assertClose(ExtendedMatrix.identity(6), a.beside(b).gradingRotation().gram());
  }

  @Test
  void tellsDefiniteFromIndefiniteFarBelowTheRoundingOfADouble() {
    ExtendedMatrix singular =
        ExtendedMatrix.of(Matrix.of(new double[] {9, 3}, new double[] {3, 1}));
    assertTrue(singular.plusIdentity(1e-25).cholesky().isPresent());
    assertTrue(singular.plusIdentity(-1e-25).cholesky().isEmpty());
    assertTrue(ExtendedMatrix.of(Matrix.zeros(2, 2)).solve(singular).isEmpty());
  }

  @Test
  void theGradingRotationRevealsASmallSingularValue() {
    Matrix mixed = RandomMatrices.complex(1).unitary(3).times(Matrix.diagonal(1e-12, 1, 1e-6));
    ExtendedMatrix a = ExtendedMatrix.of(mixed);
    assertEquals(1e-12, a.gradingRotation().times(a).block(2, 0, 1, 3).norm(), 1e-15);
  }

  private static void assertClose(ExtendedMatrix expected, ExtendedMatrix actual) {
    assertEquals(0, expected.minus(actual).norm(), CLOSE * expected.norm());
  }
}
