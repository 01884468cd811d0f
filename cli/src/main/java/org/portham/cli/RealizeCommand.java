package org.portham.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.portham.api.Model;
import org.portham.api.NotPassiveException;
import org.portham.api.Realization;
import org.portham.api.UnreliableResultException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "realize",
    description = "Builds the port-Hamiltonian realization with the largest passivity radius.",
    footer = "%nExample:%n  portham realize examples/rlc-line.mat -o out.mat")
final class RealizeCommand extends SolverCommand {
  @Mixin OutputFile outputFile = new OutputFile();

  @Option(
      names = "--keep-unreliable",
      description = "Write the best attempt even if it fails its check. The status is still 3.")
  boolean keepUnreliable;

  @Override
  public Integer call() {
    outputFile.requireUsable(input.file);
    Model model = readModel();
    try {
      report(portham().realize(model), model, true);
      return ExitStatus.DONE;
    } catch (NotPassiveException refusal) {
      MarginOutput margin = new MarginOutput(refusal.margin(), model, tolerance);
      print(
          margin
              .addWork(margin.summary())
              .line("Result", "none: only a passive model has a port-Hamiltonian form"));
      return ExitStatus.ANSWER_IS_NO;
    } catch (UnreliableResultException failure) {
      failure.bestAttempt().ifPresent(attempt -> report(attempt, model, false));
      throw failure;
    }
  }

  private void report(Realization realization, Model model, boolean reliable) {
    Optional<Path> written = outputFile.path().filter(path -> reliable || keepUnreliable);
    written.ifPresent(
        path -> {
          parent.terminal.progress("writing the result");
          outputFile.write(realization, path, input);
        });
    MarginOutput margin = new MarginOutput(realization.margin(), model, tolerance);
    Output output =
        margin
            .summary()
            .field("radius", realization.radius())
            .field("transferError", realization.transferError())
            .field("conditionT", realization.condition())
            .field("reliable", reliable)
            .line(
                reliable ? "Realization" : "UNRELIABLE",
                "radius "
                    + Numbers.precise(realization.radius())
                    + " as measured, transfer error "
                    + Numbers.rough(realization.transferError())
                    + ", cond(T) "
                    + Numbers.rough(realization.condition()));
    margin.addWork(output);
    written.ifPresent(path -> output.field("output", path.toString()));
    print(
        output.line(
            "Written to",
            written
                .map(Path::toString)
                .orElse(
                    outputFile.path().isEmpty()
                        ? "no file; name one with -o"
                        : "no file; --keep-unreliable writes this attempt")));
  }
}
