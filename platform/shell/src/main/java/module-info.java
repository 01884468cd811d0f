/** The shell, on Apache Felix and Gogo. */
@SuppressWarnings("requires-automatic") // Gogo ships no module descriptor.
module org.portham.shell {
  requires static osgi.annotation;
  requires static org.jspecify;
  requires org.apache.felix.framework;
  requires org.apache.felix.gogo.runtime;

  uses org.osgi.framework.launch.FrameworkFactory;
}
