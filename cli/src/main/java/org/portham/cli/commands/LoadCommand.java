package org.portham.cli.commands;

import java.util.List;
import java.util.concurrent.Callable;
import org.portham.api.Model;
import org.portham.cli.options.ModelInput;
import org.portham.cli.output.ExitStatus;
import org.portham.cli.output.text.Lines;
import org.portham.cli.output.text.Numbers;
import org.portham.cli.session.Session;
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

  @ParentCommand Invocation invocation;

  @Spec CommandSpec spec;

  @Mixin ModelInput input = new ModelInput();

  LoadCommand(Session session) {
    this.session = session;
  }

  @Override
  public Integer call() {
    // After a failure, a script must not go on with the model before.
    session.remember(List.of());
    Model model =
        input.read(invocation.files(), invocation.portham(), invocation.terminal()).model();
    List<String> typed = spec.commandLine().getParseResult().originalArgs();
    session.remember(typed.subList(typed.indexOf(spec.name()) + 1, typed.size()));
    invocation
        .terminal()
        .result(new Lines().add("Loaded", input.file() + " (" + Numbers.size(model) + ")").text());
    return ExitStatus.DONE;
  }
}
