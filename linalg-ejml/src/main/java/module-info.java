/** The pure-Java back end, on EJML. */
@SuppressWarnings("requires-automatic") // EJML ships no module descriptor.
module org.portham.linalg.ejml {
  requires static org.osgi.service.component.annotations;
  requires transitive org.portham.api;
  requires org.portham.linalg.schur;
  requires ejml.core;
  requires ejml.ddense;

  provides org.portham.api.spi.LinearAlgebraProvider with
      org.portham.linalg.ejml.EjmlProvider;
}
