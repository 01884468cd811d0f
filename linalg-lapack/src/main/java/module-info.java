/** The LAPACK back end, on the OpenBLAS that JavaCPP bundles. */
module org.portham.linalg.lapack {
  requires transitive org.portham.api;
  requires org.bytedeco.openblas;

  provides org.portham.api.spi.LinearAlgebraProvider with
      org.portham.linalg.lapack.LapackProvider;
}
