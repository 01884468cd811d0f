package org.portham.solvers.sdp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.portham.api.Margin;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.spi.PassivityRadiusSolver;
import org.portham.core.Portham;
import org.portham.testkit.Models;
import org.portham.testkit.RandomMatrices;
import org.portham.testkit.SolverContract;

class SdpSolverTest extends SolverContract {
  @Override
  protected PassivityRadiusSolver solver() {
    return new SdpSolver();
  }

  @Override
  protected long mostEigenproblems() {
    return 0;
  }

  @Test
  void certifiesSixtyStatesWithItsOwnStorageMatrix() {
    RandomMatrices random = RandomMatrices.real(1);
    Margin margin =
        Portham.load()
            .withSolver("sdp")
            .withBackend("lapack")
            .margin(Models.inRandomBasis(Models.planted(60, 3, 0.05, random), 30, random));
    assertEquals(0.05, margin.xi(), 0.05e-8);
    assertTrue(margin.bracket().storage().isPresent());
    assertEquals(0, margin.work().eigenproblems());
  }

  @Test
  void refusesALargeModelAndNamesABetterSolver() {
    assertTrue(
        solver()
            .whyUnsuitable(Model.ofMatrix(Matrix.identity(101)))
            .orElseThrow()
            .contains("'hec'"));
  }
}
