package org.portham.cli;

import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.portham.api.Model;
import org.portham.core.Portham;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** What every command on a model shares: the file, the back end and the choice of output. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
abstract class ModelCommand implements Callable<Integer> {
  @ParentCommand PorthamCommand parent;

  @Mixin ModelInput input = new ModelInput();

  @Option(
      names = "--backend",
      paramLabel = "ID",
      description = "The linear algebra: lapack, commons, or ejml, the default for small models.")
  @Nullable String backend;

  @Option(names = "--json", description = "Print one line of JSON and not text.")
  boolean json;

  Portham portham() {
    Portham portham = parent.portham.get().withMonitor(parent.terminal);
    return backend == null ? portham : portham.withBackend(backend);
  }

  Model readModel() {
    return input.read(portham(), parent.terminal);
  }

  void print(Output output) {
    parent.terminal.result(json ? output.json() : output.text());
  }
}
