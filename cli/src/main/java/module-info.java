/** The command line. */
module org.portham.cli {
  requires org.portham.core;
  requires org.portham.formats;
  requires com.fasterxml.jackson.core;
  requires info.picocli;

  opens org.portham.cli to
      info.picocli;
}
