package org.portham.testkit.internal.precise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.portham.api.Complex;
import org.portham.api.Description;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.testkit.Models;
import org.portham.testkit.RandomMatrices;

class PencilTest {
  @Test
  void solvesFromBothSidesToThirtyDigits() {
    RandomMatrices random = RandomMatrices.complex(1);
    WideMatrix a = WideMatrix.of(random.gaussian(9, 9));
    WideMatrix b = WideMatrix.of(random.gaussian(9, 2));
    WideLu lu = WideLu.of(a).orElseThrow();
    assertEquals(0, a.times(lu.solve(b)).plus(b.negate()).rounded().norm(), 1e-29);
    assertEquals(
        0, lu.solveLeft(b.adjoint()).times(a).plus(b.adjoint().negate()).rounded().norm(), 1e-29);
  }

  /** (1 + 2⁻³⁰)² is 1 + 2⁻²⁹ + 2⁻⁶⁰, whose last term a double drops. */
  @Test
  void seesADeterminantThatDoublesRoundAway() {
    double x = 1 + 0x1p-30;
    assertFalse(
        WideMatrix.of(Matrix.of(new double[] {1, x}, new double[] {x, x * x}))
            .isPositiveDefinite());
    assertTrue(
        WideMatrix.of(Matrix.of(new double[] {x, 1}, new double[] {1, 1 - 0x1p-30 + 0x1p-53}))
            .isPositiveDefinite());
    Matrix first = Matrix.identity(2).column(0);
    Matrix a = Matrix.of(new double[] {x * x, x}, new double[] {x, 1});
    Pencil pencil = of(new Model(a, first, first.adjoint(), Matrix.scalar(0)));
    assertEquals(0x1p60, pencil.valueAt(new Complex(0, 0)).orElseThrow().rounded().real(0, 0), 1e6);
  }

  /** T(0) = d − cb/a = 2 − 2/3. Each of a, b and c moves it by 2/3 of a rounding, and d by 2. */
  @Test
  void measuresWhatOneRoundingOfEachEntryDoes() {
    Measured gamma = of(Model.scalar(-3, 2, -1, 2)).gamma(0, 0);
    assertEquals(8.0 / 3, gamma.value(), 1e-15);
    assertEquals(8, gamma.rounding() / Pencil.ROUNDING, 1e-14);
  }

  /** T + Tᴴ = [4 1−i; 1+i 3] at s = i has the eigenvalues 2 and 5. */
  @Test
  void findsTheLeastEigenvalueOfAComplexHermitianPart() {
    Model model =
        new Model(
            Matrix.scalar(-1),
            Matrix.of(new double[] {0, 2}),
            Matrix.of(new double[] {1}, new double[] {0}),
            Matrix.diagonal(2, 1.5));
    assertEquals(2, of(model).gamma(0, 1).value(), 1e-14);
    assertEquals(3, of(model).gamma(0, Double.POSITIVE_INFINITY).value(), 1e-14);
  }

  @Test
  void evaluatesPolesAndResiduesAsTheirSum() {
    Complex pole = new Complex(-1, 5);
    Complex residue = new Complex(2, 3);
    Complex s = new Complex(0.5, 4);
    Matrix one = Matrix.scalar(1);
    Description fit =
        new Description.PolesAndResidues(
            List.of(pole, pole.conjugate(), new Complex(-2, 0)),
            List.of(one.times(residue), one.times(residue.conjugate()), one),
            Matrix.scalar(0));
    Complex sum =
        residue
            .over(s.minus(pole))
            .plus(residue.conjugate().over(s.minus(pole.conjugate())))
            .plus(new Complex(1, 0).over(new Complex(2.5, 4)));
    assertEquals(
        0, Pencil.of(fit).valueAt(s).orElseThrow().rounded().get(0, 0).minus(sum).abs(), 1e-15);
  }

  @Test
  void findsThePolesInASkewBasis() {
    Matrix pair = Matrix.of(new double[] {0.25, 700}, new double[] {-700, 0.25});
    Model model = Model.ofMatrix(Matrix.blockDiagonal(pair, Matrix.diagonal(0, -3, -5e4)));
    Poles poles = of(Models.inRandomBasis(model, 3, RandomMatrices.real(1))).poles();
    assertEquals(3, poles.lowest(), 1e-9);
    assertEquals(5e4, poles.highest(), 1e-9);
    assertEquals(-0.5, poles.rightmostBounds().get(0).value(), 1e-9);
    List<Double> frequencies = poles.frequencies();
    assertEquals(0.3, frequencies.get(0), 1e-9);
    assertTrue(frequencies.get(frequencies.size() - 1) >= 5e5);
    assertTrue(frequencies.stream().anyMatch(omega -> Math.abs(omega - 700) < 1));
  }

  @Test
  void givesASlowPoleItsOwnRoundingBesideAFastOne() {
    Matrix a = Matrix.of(new double[] {-1e13, 1}, new double[] {1, 1e-9});
    Measured bound = of(Model.ofMatrix(a)).poles().rightmostBounds().get(0);
    assertEquals(-2 * (1e-9 + 1e-13), bound.value(), 1e-23);
    assertTrue(bound.isNegative(1e9), bound::toString);
  }

  private static Pencil of(Model model) {
    return Pencil.of(new Description.StateSpace(model));
  }
}
