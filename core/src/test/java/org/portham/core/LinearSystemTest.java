package org.portham.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.portham.api.Conversion;
import org.portham.api.Description;
import org.portham.api.LinearSystem;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.Monitor;
import org.portham.api.Realization;
import org.portham.api.Verdict;
import org.portham.testkit.Models;

/** Systems as their owners have them, and what they bring along. */
class LinearSystemTest {
  private static final Portham PORTHAM = SimpleSolver.PORTHAM.withMonitor(Monitor.SILENT);

  /** Two nodes with a floating capacitor, and a lossy coil between them; the first is the port. */
  private static final Matrix E =
      Matrix.of(
          new double[] {3e-12, -1e-12, 0},
          new double[] {-1e-12, 2e-12, 0},
          new double[] {0, 0, 5e-9});

  private static final Matrix PORT = Matrix.identity(3).column(0);
  private static final Model EQUATIONS =
      new Model(
          Matrix.of(new double[] {0, 0, -1}, new double[] {0, 0, 1}, new double[] {1, -1, -0.3}),
          PORT,
          PORT.adjoint(),
          Matrix.scalar(0));

  /** A form that Portham does not know: a resistor in series with a leaky capacitor. */
  private record Branch(double ohms, double farads) implements LinearSystem {
    @Override
    public Conversion convert(Function<Description, Conversion> converter) {
      return converter
          .apply(new Description.Descriptor(Matrix.scalar(farads), Model.scalar(-1, 1, 1, ohms)))
          .withInverse(changed -> new Branch(changed.d().real(0, 0), farads));
    }
  }

  @Test
  void aTypeOfTheOwnersIsTakenAndComesBack() {
    Branch branch = new Branch(25, 1e-9);
    assertEquals(50, PORTHAM.margin(branch).xi(), 1e-6);
    assertEquals(
        new Branch(30, 1e-9),
        PORTHAM.conversions().convert(branch).carryBack(Model.scalar(-1e9, 1e9, 1, 30)));
  }

  @Test
  void aChangedDescriptorModelComesBackWithItsE() {
    Conversion conversion = PORTHAM.conversions().convert(new Description.Descriptor(E, EQUATIONS));
    Description.Descriptor back = (Description.Descriptor) conversion.carryBack(conversion.model());
    assertEquals(E, back.e());
    assertEquals(0, back.model().systemMatrix().minus(EQUATIONS.systemMatrix()).norm(), 1e-14);
  }

  @Test
  void theEOfACircuitIsTheProofAndTheAnswer() {
    Realization realization = PORTHAM.realize(new Description.Descriptor(E, EQUATIONS));
    assertEquals(Verdict.PASSIVE, realization.margin().verdict());
    assertEquals(
        0,
        realization.margin().work().eigenproblems() + realization.margin().work().riccatiSolves());
    assertEquals(0, realization.certificate().storage().minus(E).norm(), 1e-14 * E.norm());
    assertTrue(realization.margin().bracket().storage().isPresent());
  }

  @Test
  void theSameCircuitWithoutItsEIsRealizedToo() {
    Model divided = PORTHAM.conversions().toModel(new Description.Descriptor(E, EQUATIONS));
    assertTrue(PORTHAM.realize(divided).transferError() <= 1e-9);
    assertEquals(0, PORTHAM.margin(divided.withStorage(E)).work().eigenproblems());
  }

  @Test
  void aDiagonalStorageMatrixIsReadOffTheEntries() {
    Realization line = PORTHAM.realize(Models.rlcLine(40, 0));
    assertEquals(0, line.margin().work().eigenproblems());
    assertEquals(0.4e-12, line.certificate().storage().real(7, 7), 1e-24);
    assertEquals(1e-9, line.certificate().storage().real(47, 47), 1e-21);
  }

  @Test
  void aStorageMatrixThatProvesNothingChangesNoVerdict() {
    Model active = new Model(EQUATIONS.a(), PORT, PORT.adjoint(), Matrix.scalar(-1e-9));
    assertEquals(
        Verdict.NOT_PASSIVE, PORTHAM.check(new Description.Descriptor(E, active)).verdict());
    for (Matrix wrong : List.of(E, E.negate(), Matrix.identity(2), Matrix.zeros(3, 3))) {
      assertEquals(Verdict.NOT_PASSIVE, PORTHAM.check(active.withStorage(wrong)).verdict());
      assertEquals(
          Verdict.PASSIVE, PORTHAM.realize(EQUATIONS.withStorage(wrong)).margin().verdict());
    }
  }
}
