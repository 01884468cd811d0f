/** The margin by an interior-point method. */
@SuppressWarnings("requires-automatic") // The OSGi annotations have no module descriptor.
module org.portham.solvers.sdp {
  requires static org.osgi.service.component.annotations;
  requires transitive org.portham.api;
  requires org.portham.core;

  provides org.portham.api.spi.PassivityRadiusSolver with
      org.portham.solvers.sdp.SdpSolver;
}
