package org.portham.core.algebra;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.portham.api.Matrix;
import org.portham.api.spi.LinearAlgebraProvider.Svd;
import org.portham.linalg.ejml.EjmlProvider;
import org.portham.testkit.RandomMatrices;

class SingularValuesTest {

  @Test
  void aComplexMatrixIsDecomposedAlsoWhenItsValuesAreMultipleOrGraded() {
    RandomMatrices random = RandomMatrices.complex(1);
    for (double[] values :
        List.of(
            new double[] {5, 4, 3, 2, 1},
            new double[] {2, 2, 2, 1, 1},
            new double[] {1, 1e-3, 1e-6, 1e-9, 1e-12})) {
      Matrix a = random.unitary(5).times(Matrix.diagonal(values)).times(random.unitary(5));
      Svd svd = SingularValues.of(a, new Algebra(new EjmlProvider()));
      Matrix sigma = Matrix.diagonal(svd.values().stream().mapToDouble(x -> x).toArray());
      assertEquals(0, sigma.minus(Matrix.diagonal(values)).norm(), 1e-13);
      assertEquals(0, svd.u().times(sigma).times(svd.v().adjoint()).minus(a).norm(), 1e-13);
      for (Matrix basis : List.of(svd.u(), svd.v())) {
        assertEquals(0, basis.adjoint().times(basis).plusIdentity(-1).norm(), 1e-13);
      }
    }
  }
}
