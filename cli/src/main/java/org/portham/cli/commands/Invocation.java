package org.portham.cli.commands;

import org.portham.cli.options.FileAccess;
import org.portham.cli.output.Terminal;
import org.portham.core.Portham;

/** What one run gives its command. */
public interface Invocation {
  Terminal terminal();

  /** Loads the providers when it is first asked. Progress and warnings go to the terminal. */
  Portham portham();

  /** With the formats among those providers. */
  FileAccess files();
}
