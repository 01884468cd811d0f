package com.example.levelset;

import org.portham.api.spi.PassivityRadiusSolver;
import org.portham.testkit.SolverContract;

class LevelSetSolverTest extends SolverContract {
  @Override
  protected PassivityRadiusSolver solver() {
    return new LevelSetSolver();
  }
}
