package org.portham.solvers.bisection;

import org.portham.api.spi.PassivityRadiusSolver;
import org.portham.testkit.SolverContract;

class BisectionSolverTest extends SolverContract {
  @Override
  protected PassivityRadiusSolver solver() {
    return new BisectionSolver();
  }

  @Override
  protected long mostEigenproblems() {
    return 70;
  }
}
