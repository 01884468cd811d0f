/** Contract tests and model generators for providers. */
module org.portham.testkit {
  requires transitive org.portham.api;
  requires transitive org.junit.jupiter.api;

  exports org.portham.testkit;
}
