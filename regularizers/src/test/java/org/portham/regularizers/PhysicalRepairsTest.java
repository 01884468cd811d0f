package org.portham.regularizers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.portham.api.Budget;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.Realization;
import org.portham.api.Repair;
import org.portham.api.Verdict;
import org.portham.api.spi.Context;
import org.portham.core.Portham;
import org.portham.core.storage.Storage;
import org.portham.linalg.lapack.LapackProvider;
import org.portham.testkit.internal.physical.Family;
import org.portham.testkit.internal.physical.PhysicalCase;
import org.portham.testkit.internal.physical.Variant;

/** Repairs of circuits, mechanisms and fits in SI units. */
class PhysicalRepairsTest {
  private static final Portham PORTHAM =
      Portham.load().withBackend("ejml").withBudget(new Budget(60, Duration.ofDays(1)));

  /** The X is found with one back end and tested with another, which rounds differently. */
  @TestFactory
  Stream<DynamicTest> aRepairIsProvedInOtherArithmeticAndCanBeRealized() {
    return Stream.concat(
            Stream.of(Family.CIRCUIT, Family.BEAM, Family.FILTER, Family.FIT)
                .map(family -> family.generate(2, Variant.DIP)),
            Stream.of(Family.DIVIDED_CIRCUIT, Family.SPRINGS, Family.THERMAL, Family.RESIDUES)
                .map(family -> family.generate(3, Variant.UNSTABLE)))
        .map(subject -> DynamicTest.dynamicTest(subject.toString(), () -> check(subject)));
  }

  @Test
  void aStorageMatrixThatTheModelBringsIsItsProof() {
    // Any X from 3 − √8 to 3 + √8 proves this model passive.
    Repair repair = PORTHAM.passivate(Model.scalar(-1, 1, 1, 1).withStorage(Matrix.scalar(5)), 0);
    assertFalse(repair.changed());
    assertEquals(Matrix.scalar(5), repair.storage());
    Repair other = PORTHAM.passivate(Model.scalar(-1, 1, 1, 1).withStorage(Matrix.scalar(6)), 0);
    assertFalse(other.changed());
    assertNotEquals(Matrix.scalar(6), other.storage());
  }

  /** No X proves a defective pole at zero, but the fast pole has no part in that. */
  @Test
  void aModelOnTheBoundaryIsShiftedByNoMoreThanItsRounding() {
    Matrix defective = Matrix.of(new double[] {0, 1}, new double[] {0, 0});
    Model model = Model.ofMatrix(Matrix.blockDiagonal(defective, Matrix.scalar(-1e10)));
    Repair repair = PORTHAM.withRegularizer("shift").passivate(model, 0);
    assertTrue(repair.changed() && repair.distance() < 1e-14 * 1e10, repair::toString);
  }

  private static void check(PhysicalCase subject) {
    double before = Double.POSITIVE_INFINITY;
    for (String method : List.of("shift", "nearest")) {
      Repair repair = PORTHAM.withRegularizer(method).passivate(subject.description(), 0);
      assertTrue(repair.changed() && repair.distance() <= before, method);
      before = repair.distance();
      assertNotEquals(Verdict.NOT_PASSIVE, repair.margin().orElseThrow().verdict(), method);
      assertTrue(Storage.proves(repair.model(), repair.storage(), 0, other()), method);
      Realization realization = Portham.load().realize(repair.model());
      assertTrue(realization.radius() >= 0, method);
      assertTrue(PORTHAM.verify(repair.model(), realization.certificate()).passed(), method);
    }
  }

  private static Context other() {
    return new Context(new LapackProvider());
  }
}
