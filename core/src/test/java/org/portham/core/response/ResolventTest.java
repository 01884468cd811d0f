package org.portham.core.response;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.api.spi.SchurForm;
import org.portham.core.algebra.Algebra;
import org.portham.core.algebra.SchurDecomposition;
import org.portham.linalg.ejml.EjmlProvider;
import org.portham.testkit.RandomMatrices;

class ResolventTest {
  @ParameterizedTest
  @CsvSource({"false, 1", "true, 1", "false, 1e10", "true, 1e-10"})
  void solvesWithAItsAdjointAndItsShifts(boolean complex, double scale) {
    Matrix a =
        (complex ? RandomMatrices.complex(1) : RandomMatrices.real(1)).gaussian(7, 7).times(scale);
    Matrix b = RandomMatrices.complex(2).gaussian(7, 2);
    Complex s = new Complex(0.3, -1.2).times(scale);
    Matrix pencil = Matrix.identity(7).times(s).minus(a);
    Resolvent resolvent = resolvent(a);
    assertSolves(pencil, resolvent.solve(s, b), b);
    assertSolves(pencil.adjoint(), resolvent.solveAdjoint(s, b), b);
    assertSolves(pencil.plusIdentity(-scale), resolvent.shifted(scale).solve(s, b), b);
  }

  /** At resonance the first entry is (ζ + iω)/(ζ(ζ + 2iω)), or 1/(2ζ) for a tiny damping ζ. */
  @Test
  void keepsADampingThatIsFarBelowTheRoundingOfTheFrequency() {
    Matrix t = Matrix.of(new double[] {-1e-9, 1e10}, new double[] {-1e10, -1e-9});
    Resolvent resolvent =
        new Resolvent(new SchurDecomposition(new SchurForm(Matrix.identity(2), t), false));
    assertEquals(
        5e8, resolvent.solve(new Complex(0, 1e10), Matrix.identity(2)).real(0, 0), 1e-14 * 5e8);
  }

  @Test
  void hasASharpNormNearAnEigenvalueAndAnInfiniteOneOnIt() {
    Resolvent resolvent = resolvent(Matrix.diagonal(-1, -2, -5));
    Complex near = new Complex(-2, 1e-6);
    assertEquals(1e-6, resolvent.distanceToSpectrum(near), 1e-20);
    assertEquals(1e6, resolvent.norm(near), 1e-3);
    assertEquals(Double.POSITIVE_INFINITY, resolvent.norm(new Complex(-2, 0)));
    assertTrue(resolvent.norm(new Complex(1, 0)) <= 0.5);
  }

  @Test
  void findsBothEigenspacesOfADoubleEigenvalue() {
    Matrix basis = RandomMatrices.real(1).unitary(3);
    Matrix triangular =
        Matrix.of(new double[] {-1, 0, 4}, new double[] {0, -1, 2}, new double[] {0, 0, -3});
    Matrix a = basis.times(triangular).times(basis.adjoint());
    Resolvent.Eigenspace space = resolvent(a).eigenspace(new Complex(-1, 0), 2);
    Matrix singular = a.plusIdentity(1);
    assertEquals(0, singular.times(space.right()).norm(), 1e-14 * a.norm());
    assertEquals(0, space.left().adjoint().times(singular).norm(), 1e-14 * a.norm());
    for (Matrix vectors : new Matrix[] {space.right(), space.left()}) {
      assertEquals(0, vectors.adjoint().times(vectors).minus(Matrix.identity(2)).norm(), 1e-14);
    }
  }

  @Test
  void aModalFormCostsOnlyItsDiagonal() {
    assertEquals(4, resolvent(Matrix.diagonal(-1, -2, -3, -4)).entries());
  }

  private static Resolvent resolvent(Matrix a) {
    return new Resolvent(SchurDecomposition.of(a, new Algebra(new EjmlProvider())));
  }

  /** The residual of a backward stable solve. */
  private static void assertSolves(Matrix matrix, Matrix x, Matrix b) {
    assertEquals(0, matrix.times(x).minus(b).norm(), 1e-14 * matrix.norm() * x.norm());
  }
}
