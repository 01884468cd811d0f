package org.portham.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class MatrixTest {
  private static final Matrix WIDE = Matrix.of(new double[] {1, 2, 3}, new double[] {4, 5, 6});
  private static final Matrix Z =
      Matrix.complex(WIDE, Matrix.of(new double[] {0, 1, 0}, new double[] {-2, 0, 1}));

  @Test
  void sharesNoArrayWithItsCaller() {
    double[] values = {1, 2};
    Matrix matrix = Matrix.ofColumnMajor(2, 1, values);
    values[0] = 9;
    matrix.toColumnMajor()[1] = 9;
    assertEquals(Matrix.of(new double[] {1}, new double[] {2}), matrix);
  }

  @Test
  void multipliesComplexMatrices() {
    Matrix product = Z.times(Z.adjoint());
    assertEquals(new Complex(15, 0), product.get(0, 0));
    assertEquals(new Complex(32, 4), product.get(0, 1));
    assertEquals(new Complex(-1, 2), Z.times(new Complex(0, 1)).get(0, 1));
  }

  @Test
  void isRealOnceTheImaginaryPartCancels() {
    assertTrue(Z.minus(Z).isReal());
    assertFalse(Z.isReal());
    assertThrows(IllegalStateException.class, Z::toColumnMajor);
  }

  @Test
  void joinsAndCutsBlocksIncludingEmptyOnes() {
    Matrix joined = Matrix.blockDiagonal(Z, WIDE);
    assertEquals(Z, joined.block(0, 0, 2, 3));
    assertEquals(WIDE, joined.block(2, 3, 2, 3));
    assertEquals(Z, Matrix.blockDiagonal(Z, Matrix.zeros(0, 0)));
    assertEquals(Matrix.zeros(2, 3), Matrix.zeros(2, 0).times(Matrix.zeros(0, 3)));
  }

  @Test
  void normSurvivesExtremeScales() {
    assertEquals(5e200, Matrix.diagonal(3e200, 4e200).norm(), 1e186);
    assertEquals(5e-200, Matrix.diagonal(3e-200, 4e-200).norm(), 1e-214);
  }

  @Test
  void refusesMismatchedShapesAndIndices() {
    assertThrows(IllegalArgumentException.class, () -> WIDE.times(WIDE));
    assertThrows(IllegalArgumentException.class, () -> WIDE.plus(WIDE.adjoint()));
    assertThrows(
        IllegalArgumentException.class, () -> Matrix.of(new double[] {1}, new double[] {1, 2}));
    assertThrows(IndexOutOfBoundsException.class, () -> WIDE.real(2, 0));
  }
}
