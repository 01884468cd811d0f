/** Models, results and the interfaces that plugins implement. */
module org.portham.api {
  requires static transitive org.jspecify;

  exports org.portham.api;
  exports org.portham.api.spi;
}
