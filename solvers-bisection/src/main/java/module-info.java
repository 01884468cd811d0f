/** The margin by bisection. */
module org.portham.solvers.bisection {
  requires transitive org.portham.api;
  requires org.portham.core;

  provides org.portham.api.spi.PassivityRadiusSolver with
      org.portham.solvers.bisection.BisectionSolver;
}
