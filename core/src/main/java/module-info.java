/** The entry point, and the mathematics that solvers share. */
module org.portham.core {
  requires transitive org.portham.api;

  exports org.portham.core;
  exports org.portham.core.margin;

  uses org.portham.api.spi.LinearAlgebraProvider;
  uses org.portham.api.spi.PassivityRadiusSolver;
  uses org.portham.api.spi.Regularizer;
}
