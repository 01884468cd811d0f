package org.portham.regularizers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.portham.api.Budget;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.Repair;
import org.portham.core.Portham;
import org.portham.testkit.Models;
import org.portham.testkit.RandomMatrices;

class NearestTest {
  private static final Duration DAY = Duration.ofDays(1);
  private static final Portham PORTHAM = Portham.load().withBudget(new Budget(3000, DAY));
  private static final Model FIT = Models.resonances(3, 2, 10, 0.05, 1.5, RandomMatrices.real(1));

  /** With A at 1e10 only D is worth changing, and the least change has the depth of the dip. */
  @Test
  void atGigahertzItRaisesDOnlyAlongTheViolation() {
    Model dip = Model.scalar(-1e10, 1e5, -3e5, 1);
    Model model =
        Models.withMixedPorts(
            Models.sideBySide(dip, Model.scalar(-2e10, 1e5, 1e5, 1)), RandomMatrices.real(1));
    Repair repair = PORTHAM.passivate(model, 0);
    assertEquals(2, repair.distance(), 1e-6);
    assertTrue(repair.converged());
  }

  @Test
  void convergesAndBeatsTheDirectMethodsInEveryUnitOfFrequency() {
    for (double unit = 1e-5; unit < 1e11; unit *= 1e5) {
      Model model =
          new Model(
              FIT.a().times(unit),
              FIT.b().times(Math.sqrt(unit)),
              FIT.c().times(Math.sqrt(unit)),
              FIT.d());
      Repair repair = PORTHAM.passivate(model, 0);
      assertTrue(repair.converged(), "in the unit " + unit);
      for (String method : List.of("shift", "frobenius", "feedthrough")) {
        assertTrue(
            repair.distance() < PORTHAM.withRegularizer(method).passivate(model, 0).distance(),
            method + " in the unit " + unit);
      }
    }
  }

  @Test
  void theDistanceScalesWithTheModel() {
    for (Model model : List.of(FIT, Model.ofMatrix(Models.grcar(5)))) {
      double distance = PORTHAM.passivate(model, 0).distance();
      for (double scale : new double[] {1e-10, 1e10}) {
        double scaled = PORTHAM.passivate(Models.scaled(model, scale), 0).distance();
        assertEquals(distance, scaled / scale, Optimality.PROOF_COST * distance);
      }
    }
  }

  /** Ten stages of gain 100 are unstable by a feedback of 1e-17, and stable without it. */
  @Test
  void findsTheOneTinyEntryThatMakesACascadeUnstable() {
    int n = 10;
    Matrix cascade =
        Matrix.generate(
            n, n, (i, j) -> i == j ? -1 : i == j + 1 ? 100 : i == 0 && j == n - 1 ? 1e-17 : 0);
    // The states in another order, so that the matrix does not look triangular.
    Matrix shuffled = Matrix.generate(n, n, (i, j) -> cascade.real(3 * i % n, 3 * j % n));
    for (Matrix a : List.of(cascade, shuffled)) {
      Repair repair = PORTHAM.passivate(Model.ofMatrix(a), 0);
      // At a tenth of the feedback the loop gain is one.
      assertEquals(0.9e-17, repair.distance(), 1e-20);
      assertTrue(repair.converged());
    }
  }

  /** The nearest matrix is defective, and a proof needs only the fifth digit of its distance. */
  @Test
  void reachesTheBestKnownDistanceForGrcar() {
    Matrix grcar = Models.grcar(10);
    Portham patient = PORTHAM.withBudget(new Budget(6000, DAY));
    Repair real = patient.passivate(Model.ofMatrix(grcar), 0);
    assertEquals(3.2834, real.distance(), 5e-4);
    assertTrue(real.converged() && real.model().isReal() && real.storage().isReal());
    // Adding iI changes no real part of an eigenvalue.
    Matrix turned = grcar.plus(Matrix.identity(10).times(new Complex(0, 1)));
    assertEquals(3.2834, patient.passivate(Model.ofMatrix(turned), 0).distance(), 5e-4);
  }

  @Test
  void aMarginMovesTheAxis() {
    Repair repair = PORTHAM.passivate(Model.ofMatrix(Matrix.diagonal(1, -5, -7)), 2);
    assertEquals(2, repair.margin().orElseThrow().xi(), 1e-5);
    assertTrue(repair.distance() <= 2 * (1 + 1e-6), repair::toString);
  }

  @Test
  void aSearchThatWasCutShortHasNotConverged() {
    assertTrue(PORTHAM.passivate(RepairsTest.TOY, 0).converged());
    for (Budget budget : List.of(new Budget(1, DAY), new Budget(1000, Duration.ZERO))) {
      assertFalse(PORTHAM.withBudget(budget).passivate(RepairsTest.TOY, 0).converged());
    }
  }
}
