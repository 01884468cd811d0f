/** The entry point and the file formats. The providers beside them are found as services. */
module org.portham {
  requires transitive org.portham.core;
  requires transitive org.portham.formats;
}
