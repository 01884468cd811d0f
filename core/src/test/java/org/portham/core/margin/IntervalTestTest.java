package org.portham.core.margin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.portham.api.Bracket;
import org.portham.api.CrossingMethod;
import org.portham.api.Limit;
import org.portham.api.LinearSystem;
import org.portham.api.Margin;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.Passivity;
import org.portham.api.PassivityIndex;
import org.portham.api.SystemKind;
import org.portham.api.spi.Context;
import org.portham.core.YieldingSolver;
import org.portham.linalg.lapack.LapackProvider;
import org.portham.testkit.Models;
import org.portham.testkit.RandomMatrices;
import org.portham.testkit.internal.HardModels;

/** Which crossing test a dense model gets. */
class IntervalTestTest {
  private static final RandomMatrices RANDOM = RandomMatrices.real(7);
  private static final Model LARGE =
      Models.inRandomBasis(Models.planted(160, 2, 0.05, RANDOM), 100, RANDOM);

  @Test
  void aLargeModelIsDecidedToElevenDigitsWithoutAnEigenproblem() {
    Context context = context();
    MarginProblem problem = MarginProblem.of(LARGE, context);
    for (double share : new double[] {1e-8, 1e-11}) {
      assertTrue(problem.anyViolation(0.05 * (1 - share)).isClear());
      assertTrue(problem.anyViolation(0.05 * (1 + share)).deepest().isNegative());
    }
    assertEquals(0, context.work().eigenproblems());
    assertEquals(CrossingMethod.INTERVALS, problem.witnessOf(0.05 * (1 - 1e-11)));
  }

  @Test
  void everyBandAndEverySmallModelStayWithTheHamiltonian() {
    Context context = context();
    assertTrue(MarginProblem.of(LARGE, context).crossings(0.049).isClear());
    assertTrue(
        MarginProblem.of(Models.planted(20, 2, 0.05, RandomMatrices.real(1)), context)
            .anyViolation(0.049)
            .isClear());
    assertEquals(2, context.work().eigenproblems());
    assertEquals(0, context.work().intervals());
  }

  @Test
  void aDefectivePoleGivesWayToTheHamiltonian() {
    Context context = context();
    MarginProblem problem =
        MarginProblem.of(Models.sideBySide(LARGE, HardModels.all().get("defective pole")), context);
    assertTrue(problem.anyViolation(0.049).isClear());
    assertFalse(problem.anyViolation(0.0501).isClear());
    assertEquals(CrossingMethod.HAMILTONIAN, problem.witnessOf(0.049));
  }

  @Test
  void aLargeDiscreteModelNeedsNoEigenproblemUnlessItsSolverWantsOne() {
    RandomMatrices random = RandomMatrices.real(8);
    LinearSystem waves =
        new Model(
                random.gaussian(160, 160).times(0.04),
                random.gaussian(160, 2).times(0.04),
                random.gaussian(2, 160).times(0.1),
                Matrix.identity(2).times(0.6))
            .withKind(
                SystemKind.IMPEDANCE.withSampleTime(1e-3).withPorts(SystemKind.Ports.SCATTERING));
    Passivity found = YieldingSolver.PORTHAM.check(waves);
    Margin expected = YieldingSolver.PORTHAM.withSolver("simple").margin(waves);
    assertEquals(CrossingMethod.HAMILTONIAN, expected.crossingMethod());
    assertEquals(CrossingMethod.INTERVALS, found.margin().crossingMethod());
    assertEquals("yielding", found.margin().solver());
    assertEquals(expected.xi(), found.margin().xi(), 1e-8 * expected.xi());
    assertEquals(0, found.margin().work().eigenproblems());
    PassivityIndex peak = found.peakGain().orElseThrow();
    assertEquals(peak.lower(), peak.upper(), 1e-8 * peak.value());
  }

  @Test
  void aFalseLowerEndIsRefuted() {
    Context context = context();
    LowerEndCheck check = new LowerEndCheck(MarginProblem.of(LARGE, context));
    assertEquals(
        Optional.empty(), check.of(new Bracket(0.05000001, 0.06, 0.06, new Limit.Feedthrough())));
    assertEquals(
        Optional.of(0.04999999),
        check.of(new Bracket(0.04999999, 0.06, 0.06, new Limit.Feedthrough())));
    assertEquals(0, context.work().eigenproblems());
  }

  private static Context context() {
    return new Context(new LapackProvider());
  }
}
