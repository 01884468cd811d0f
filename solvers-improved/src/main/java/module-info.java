/** The margin by the safeguarded midpoint method. */
module org.portham.solvers.improved {
  requires transitive org.portham.api;
  requires org.portham.core;

  provides org.portham.api.spi.PassivityRadiusSolver with
      org.portham.solvers.improved.ImprovedSolver;
}
