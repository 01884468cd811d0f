package org.portham.cli;

import java.io.PrintWriter;
import java.util.spi.ToolProvider;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.portham.cli.output.Terminal;
import org.portham.cli.session.Session;
import org.portham.core.Portham;

/** The commands as an OSGi service, which the shell calls. They share one {@link Session}. */
@Component(immediate = true, property = "name=portham")
public final class PorthamTool implements ToolProvider {
  private final Portham portham;
  private final Session session = new Session();

  @Activate
  public PorthamTool(@Reference Portham portham) {
    this.portham = portham;
  }

  @Override
  public String name() {
    return "portham";
  }

  @Override
  public int run(PrintWriter out, PrintWriter err, String... arguments) {
    Terminal terminal = new Terminal(out, err, Boolean.getBoolean("portham.progress"));
    return new PorthamCommand(() -> portham, terminal, session).run(arguments);
  }
}
