package org.portham.core.margin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.portham.api.Band;
import org.portham.api.Complex;
import org.portham.api.Limit;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.spi.Context;
import org.portham.core.algebra.Algebra;
import org.portham.linalg.ejml.EjmlProvider;
import org.portham.testkit.Models;
import org.portham.testkit.RandomMatrices;

class MarginProblemTest {
  private static final Algebra ALGEBRA = new Algebra(new EjmlProvider());
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  @Property(seed = "2", tries = 60)
  void gammaAndItsSlopesMatchTheDefinition(
      @ForAll long seed,
      @ForAll boolean complex,
      @ForAll @DoubleRange(min = -3, max = 3) double omega) {
    Model model =
        Models.planted(
            6, 3, 0.2, complex ? RandomMatrices.complex(seed) : RandomMatrices.real(seed));
    Sample sample = problem(model).gamma(0.1, omega);
    double step = 1e-6;
    assertEquals(gamma(model, 0.1, omega), sample.value(), 1e-12);
    assertEquals(
        (gamma(model, 0.1 + step, omega) - gamma(model, 0.1 - step, omega)) / (2 * step),
        sample.xiSlope(),
        1e-5);
    assertEquals(
        (gamma(model, 0.1, omega + step) - gamma(model, 0.1, omega - step)) / (2 * step),
        sample.omegaSlope(),
        1e-5);
  }

  /** The paper prints min(−Re λ), which would give 1. */
  @Test
  void ceilingIsTwiceThePolesDistanceFromTheAxis() {
    MarginProblem problem = problem(Model.scalar(-1, 1, 1, 5));
    assertEquals(2, problem.ceiling().xi());
    assertTrue(problem.crossings(1.999).isClear());
    assertThrows(IllegalArgumentException.class, () -> problem.crossings(2.001));
  }

  @Test
  void namesThePoleOfAComplexModelAndNotItsConjugate() {
    Model diagonal =
        Model.ofMatrix(Matrix.complex(Matrix.diagonal(-1, -2, -3), Matrix.diagonal(-5, 1, 4)));
    Limit limit =
        problem(Models.inRandomBasis(diagonal, 10, RandomMatrices.complex(1))).ceiling().limit();
    assertEquals(0, ((Limit.Pole) limit).pole().minus(new Complex(-1, -5)).abs(), 1e-13);
  }

  /** Beside such a pole γ is negative only within a few billionths of a rad/s. */
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 6, 8})
  void seesTheViolationBesideADefectivePole(int order) {
    Matrix a = Matrix.generate(order, order, (i, j) -> i == j ? -1 : j == i + 1 ? 1 : 0);
    MarginProblem problem =
        problem(
            new Model(
                a,
                Matrix.identity(order).column(order - 1),
                Matrix.generate(1, order, (i, j) -> 1),
                Matrix.scalar(30)));
    assertFalse(problem.crossings(problem.justBelow(problem.ceiling())).isClear());
  }

  @Test
  void seesAViolationWhereDIsWithinRoundingOfSingular() {
    Model model =
        Models.sideBySide(
            Models.planted(8, 1, 0.0999, RandomMatrices.real(3)), Model.scalar(-3, 1, 2, 0.05));
    assertFalse(problem(model).crossings(0.1 - 1e-15).isClear());
  }

  @Test
  void seesASlowViolationBesideMuchFasterPoles() {
    Model fast = Models.planted(6, 1, 0.5, RandomMatrices.real(4));
    Model model =
        Models.sideBySide(
            Models.planted(6, 1, 0.1, RandomMatrices.real(5)),
            new Model(fast.a().times(1e16), fast.b().times(1e16), fast.c(), fast.d()));
    assertFalse(problem(model).crossings(0.1 + 1e-8).isClear());
    assertTrue(problem(model).crossings(0.1 - 1e-8).isClear());
  }

  @Test
  void findsBandsFromZeroAndToInfinity() {
    // γ(0, ω) = 2d + 2bc/(1 + ω²).
    assertBands(List.of(new Band(0, 3)), Model.scalar(-1, 1, -10, 1));
    assertBands(List.of(new Band(3, INFINITY)), Model.scalar(-1, 1, 10, -1));
    assertBands(List.of(new Band(0, INFINITY)), Model.scalar(-1, 1, -1, 0));
    assertBands(List.of(), Model.scalar(1, 1, -1, 1));
  }

  @Test
  void findsTheBandOfALowPassWithoutFeedthroughInAnyBasis() {
    Model lowPass =
        new Model(
            Matrix.of(new double[] {0, 1}, new double[] {-9, -1}),
            Matrix.identity(2).column(1),
            Matrix.of(new double[] {1, 0}),
            Matrix.scalar(0));
    assertBands(List.of(new Band(3, INFINITY)), lowPass);
    assertBands(
        List.of(new Band(3, INFINITY)), Models.inRandomBasis(lowPass, 10, RandomMatrices.real(1)));
  }

  @Test
  void findsABandAtNegativeFrequenciesOfAComplexModel() {
    Matrix pole = Matrix.complex(Matrix.scalar(-1), Matrix.scalar(-5));
    assertBands(
        List.of(new Band(-8, -2)),
        new Model(pole, Matrix.scalar(1), Matrix.scalar(-10), Matrix.scalar(1)));
  }

  @Test
  void findsABandThatEndsAtAnUndampedPole() {
    // T(s) = 1 + 3/(s² + 1) is negative for 1 < ω < 2.
    assertBands(
        List.of(new Band(1, 2)),
        new Model(
            Matrix.of(new double[] {0, 1}, new double[] {-1, 0}),
            Matrix.identity(2).column(1),
            Matrix.of(new double[] {3, 0}),
            Matrix.scalar(1)));
  }

  private static void assertBands(List<Band> expected, Model model) {
    List<Band> bands = problem(model).violationBands();
    assertEquals(expected.size(), bands.size(), bands::toString);
    for (int k = 0; k < bands.size(); k++) {
      assertEquals(expected.get(k).from(), bands.get(k).from(), 1e-11);
      assertEquals(expected.get(k).to(), bands.get(k).to(), 1e-11);
    }
  }

  private static MarginProblem problem(Model model) {
    return MarginProblem.of(model, new Context(ALGEBRA.backend()));
  }

  private static double gamma(Model model, double xi, double omega) {
    Model shifted = model.shifted(xi);
    Matrix pencil = Matrix.identity(model.states()).times(new Complex(0, omega)).minus(shifted.a());
    Matrix transfer =
        model.c().times(ALGEBRA.solve(pencil, model.b()).orElseThrow()).plus(shifted.d());
    return 2 * ALGEBRA.lowestEigenvalue(transfer.hermitianPart());
  }
}
