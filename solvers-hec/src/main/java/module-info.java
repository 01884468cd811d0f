/** The margin by hybrid expansion-contraction. */
@SuppressWarnings("requires-automatic") // The OSGi annotations have no module descriptor.
module org.portham.solvers.hec {
  requires static org.osgi.service.component.annotations;
  requires transitive org.portham.api;
  requires org.portham.core;

  provides org.portham.api.spi.PassivityRadiusSolver with
      org.portham.solvers.hec.HecSolver;
}
