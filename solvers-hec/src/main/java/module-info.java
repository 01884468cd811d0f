/** The margin by hybrid expansion-contraction. */
module org.portham.solvers.hec {
  requires transitive org.portham.api;
  requires org.portham.core;

  provides org.portham.api.spi.PassivityRadiusSolver with
      org.portham.solvers.hec.HecSolver;
}
