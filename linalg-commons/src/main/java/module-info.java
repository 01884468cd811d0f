/** The pure-Java back end on Apache Commons Math. */
@SuppressWarnings("requires-automatic") // Commons Math ships no module descriptor.
module org.portham.linalg.commons {
  requires static org.osgi.service.component.annotations;
  requires transitive org.portham.api;
  requires org.portham.linalg.schur;
  requires commons.math3;

  provides org.portham.api.spi.LinearAlgebraProvider with
      org.portham.linalg.commons.CommonsProvider;
}
