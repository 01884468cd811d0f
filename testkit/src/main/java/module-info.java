/** Contract tests and model generators for providers. */
module org.portham.testkit {
  requires transitive org.portham.api;
  requires transitive org.junit.jupiter.api;

  exports org.portham.testkit;
  exports org.portham.testkit.judge;
  exports org.portham.testkit.physical;
}
