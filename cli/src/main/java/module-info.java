/** The command line. */
@SuppressWarnings("requires-automatic") // The OSGi annotations have no module descriptor.
module org.portham.cli {
  requires static org.osgi.service.component.annotations;
  requires org.portham.core;
  requires org.portham.formats;
  requires com.fasterxml.jackson.core;
  requires info.picocli;

  opens org.portham.cli to
      info.picocli;
  opens org.portham.cli.commands to
      info.picocli;
  opens org.portham.cli.options to
      info.picocli;
}
