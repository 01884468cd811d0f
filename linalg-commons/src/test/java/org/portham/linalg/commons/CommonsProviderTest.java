package org.portham.linalg.commons;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.api.spi.LinearAlgebraProvider;
import org.portham.linalg.schur.RealSchur;
import org.portham.testkit.LinearAlgebraContract;
import org.portham.testkit.RandomMatrices;

class CommonsProviderTest extends LinearAlgebraContract {
  @Override
  protected LinearAlgebraProvider provider() {
    return new CommonsProvider();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-10, 1, 1e6})
  void takesOrdinaryEigenvaluesFromTheLibraryAndTheyAreRight(double scale) {
    RandomMatrices random = RandomMatrices.real(7);
    int believed = 0;
    for (int k = 0; k < 100; k++) {
      Matrix a = random.gaussian(20, 20).times(scale);
      believed += CheckedEigen.values(a).isPresent() ? 1 : 0;
      assertTrue(CheckedEigen.symmetric(a.hermitianPart()).isPresent());
      List<Complex> values = provider().eigenvalues(a);
      for (Complex expected : RealSchur.eigenvalues(a)) {
        assertTrue(
            values.stream().anyMatch(value -> value.minus(expected).abs() <= 1e-12 * a.norm()),
            expected + " among " + values);
      }
    }
    assertTrue(believed >= 90, believed + " of 100 came from the library");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-13})
  void findsASlowOscillationThatTheLibraryMisses(double coupling) {
    Matrix slow = Matrix.of(new double[] {0, coupling}, new double[] {-1e-13, 0});
    Matrix a = Matrix.blockDiagonal(Matrix.scalar(-1), slow);
    assertFalse(new EigenDecomposition(Matrices.toCommons(a)).hasComplexEigenvalues());
    double frequency = Math.sqrt(1e-13 * coupling);
    assertEquals(
        frequency,
        provider().eigenvalues(a).stream().mapToDouble(Complex::imaginary).max().orElseThrow(),
        1e-10 * frequency);
  }

  @Test
  void keepsFactorsOrthogonalWhereSquaresUnderflow() {
    Matrix tiny = RandomMatrices.real(1).gaussian(4, 4).hermitianPart().times(1e-160);
    Matrix a = Matrix.blockDiagonal(Matrix.scalar(1), tiny);
    Matrix coupled = a.plus(Matrix.generate(5, 5, (i, j) -> i == 0 ? 1 : 0));
    for (Matrix q : List.of(provider().symmetricEigen(a).vectors(), provider().qr(coupled).q())) {
      assertEquals(0, q.adjoint().times(q).plusIdentity(-1).norm(), 1e-14);
    }
  }
}
