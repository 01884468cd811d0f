package org.portham.core.realization;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.Monitor;
import org.portham.api.Realization;
import org.portham.api.Verdict;
import org.portham.core.Portham;
import org.portham.core.SimpleSolver;
import org.portham.testkit.Models;
import org.portham.testkit.RandomMatrices;

/** Models that a double alone cannot realize. */
class StiffModelsTest {
  private static final Portham PORTHAM = SimpleSolver.PORTHAM.withMonitor(Monitor.SILENT);

  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 1e-10, 1e-8})
  void aChainWithATinyFeedthroughReachesItsRadius(double feedthrough) {
    Realization realization = PORTHAM.realize(Models.massSpringChain(15, 2, 0.25, feedthrough));
    assertTrue(realization.isOptimal());
    assertEquals(realization.margin().radius(), realization.radius(), 1e-6 * realization.radius());
    assertTrue(realization.transferError() <= 1e-9);
  }

  /** Unit masses and springs with nothing to hold them: force in and velocity out. */
  private static Model freeBodies(double rate, double damping) {
    Matrix springs = Matrix.of(new double[] {0.7, -0.7, 0}, new double[] {0, 1.3, -1.3});
    Matrix stiffness = Matrix.diagonal(1, 1.0 / 3, 1.0 / 7).times(springs.adjoint()).times(springs);
    Matrix force = Matrix.identity(6).column(3);
    return new Model(
        Matrix.blocks(
            Matrix.zeros(3, 3),
            Matrix.identity(3),
            stiffness.times(-rate * rate),
            stiffness.times(-damping * rate)),
        force,
        force.adjoint(),
        Matrix.scalar(0));
  }

  @ParameterizedTest
  @CsvSource({"1e-3, 0", "1, 0.01", "1e7, 0", "1e7, 0.01"})
  void aRigidBodyModeIsNoObstacle(double rate, double damping) {
    Model model = freeBodies(rate, damping);
    for (Model each : List.of(model, model.dual(), inComplexPhases(model))) {
      Realization realization = PORTHAM.realize(each);
      assertEquals(Verdict.PASSIVE, realization.margin().verdict());
      assertTrue(realization.transferError() <= 1e-9, () -> "error " + realization.transferError());
    }
  }

  @Test
  void aComplexModelIsServedInExtendedPrecisionToo() {
    Model model = inComplexPhases(Models.massSpringChain(6, 1, 0.25, 1e-12));
    Realization realization = PORTHAM.realize(model);
    assertFalse(realization.certificate().realized().isReal());
    assertTrue(
        realization.certificate().share() > 0.99,
        () -> "share " + realization.certificate().share());
  }

  /** One rounding of an entry is 1e-4 of this margin. */
  @Test
  void aFormThatRoundingKeepsFromTheOptimumIsAResult() {
    Model model = Models.planted(8, 2, 1e-12, RandomMatrices.real(1));
    Realization realization = PORTHAM.realize(model);
    assertEquals(Verdict.STRICTLY_PASSIVE, realization.margin().verdict());
    assertFalse(realization.isOptimal());
    assertEquals(0.5e-12, realization.radius(), 1e-15);
    assertEquals(
        realization.radius() / realization.margin().radius(),
        realization.certificate().share(),
        1e-12);
    assertTrue(PORTHAM.verify(model, realization.certificate()).passed());
  }

  @Test
  void polesThatSpanTheRangeOfADoubleEndInAResult() {
    Matrix ports = Matrix.of(new double[] {1}, new double[] {1});
    Model model =
        new Model(Matrix.diagonal(-1e-300, -1e12), ports, ports.adjoint(), Matrix.scalar(1));
    assertTrue(PORTHAM.realize(model).transferError() <= 1e-9);
  }

  /** Each state turned by a multiple of a right angle, which is exact. */
  private static Model inComplexPhases(Model model) {
    int n = model.states();
    Matrix phases =
        Matrix.complex(
            Matrix.generate(n, n, (i, j) -> i == j && i % 2 == 0 ? 1 : 0),
            Matrix.generate(n, n, (i, j) -> i == j && i % 2 == 1 ? 1 : 0));
    return new Model(
        phases.times(model.a()).times(phases.adjoint()),
        phases.times(model.b()),
        model.c().times(phases.adjoint()),
        model.d());
  }
}
