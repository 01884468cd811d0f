package org.portham.solvers.improved;

import org.portham.api.spi.PassivityRadiusSolver;
import org.portham.testkit.SolverContract;

class ImprovedSolverTest extends SolverContract {
  @Override
  protected PassivityRadiusSolver solver() {
    return new ImprovedSolver();
  }

  @Override
  protected long mostEigenproblems() {
    return 10;
  }
}
