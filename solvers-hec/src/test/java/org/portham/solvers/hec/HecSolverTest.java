package org.portham.solvers.hec;

import org.portham.api.spi.PassivityRadiusSolver;
import org.portham.testkit.SolverContract;

class HecSolverTest extends SolverContract {
  @Override
  protected PassivityRadiusSolver solver() {
    return new HecSolver();
  }

  @Override
  protected long mostEigenproblems() {
    return 2;
  }
}
