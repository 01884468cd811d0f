/** The margin by the safeguarded midpoint method. */
@SuppressWarnings("requires-automatic") // The OSGi annotations have no module descriptor.
module org.portham.solvers.improved {
  requires static org.osgi.service.component.annotations;
  requires transitive org.portham.api;
  requires org.portham.core;

  provides org.portham.api.spi.PassivityRadiusSolver with
      org.portham.solvers.improved.ImprovedSolver;
}
