/** The LAPACK back end, on the OpenBLAS that JavaCPP bundles. */
@SuppressWarnings("requires-automatic") // The OSGi annotations have no module descriptor.
module org.portham.linalg.lapack {
  requires static org.osgi.service.component.annotations;
  requires transitive org.portham.api;
  requires org.bytedeco.openblas;

  provides org.portham.api.spi.LinearAlgebraProvider with
      org.portham.linalg.lapack.LapackProvider;
}
