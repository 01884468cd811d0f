package org.portham.cli;

import java.util.List;
import java.util.concurrent.Callable;
import org.portham.api.Model;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

@Command(
    name = "load",
    description = "Makes a model the one that later commands use when they name no file.",
    footer = "%nExample:%n  load examples/rlc-line.mat")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class LoadCommand implements Callable<Integer> {
  private final Session session;

  @ParentCommand PorthamCommand parent;

  @Spec CommandSpec spec;

  @Mixin ModelInput input = new ModelInput();

  LoadCommand(Session session) {
    this.session = session;
  }

  @Override
  public Integer call() {
    // After a failure, a script must not go on with the model before.
    session.remember(List.of());
    Model model = input.read(parent.portham.get().withMonitor(parent.terminal), parent.terminal);
    List<String> typed = spec.commandLine().getParseResult().originalArgs();
    session.remember(typed.subList(typed.indexOf(spec.name()) + 1, typed.size()));
    String size =
        Numbers.count(model.states(), "state") + ", " + Numbers.count(model.ports(), "port");
    parent.terminal.result(new Output().line("Loaded", input.file + " (" + size + ")").text());
    return ExitStatus.DONE;
  }
}
