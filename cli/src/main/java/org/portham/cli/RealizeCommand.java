package org.portham.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.portham.api.Model;
import org.portham.api.NotPassiveException;
import org.portham.api.Realization;
import org.portham.api.StorageForm;
import org.portham.api.UnreliableResultException;
import org.portham.formats.ResultFiles;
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

  @Option(names = "--compare", description = "Also compute the radius of the model as given.")
  boolean compare;

  @Option(
      names = "--storage",
      paramLabel = "VARIABLE",
      description = "Use this storage matrix X from the model's file, and not the optimal one.")
  @Nullable String storage;

  @Override
  public Integer call() {
    outputFile.requireUsable(input.file);
    Model model = readModel();
    try {
      if (storage == null) {
        report(portham().realize(model), model, true);
      } else {
        report(portham().realize(model, readStorage(storage)), model);
      }
      return ExitStatus.DONE;
    } catch (NotPassiveException refusal) {
      print(
          new MarginOutput(refusal.margin(), model, tolerance)
              .refusal("only a passive model has a port-Hamiltonian form"));
      return ExitStatus.ANSWER_IS_NO;
    } catch (UnreliableResultException failure) {
      failure.bestAttempt().ifPresent(attempt -> report(attempt, model, false));
      throw failure;
    }
  }

  private void report(StorageForm result, Model model) {
    outputFile
        .path()
        .ifPresent(
            path ->
                ResultFiles.write(result, path, outputFile.formatOf(path), input.feedthrough()));
    Output output =
        new Output()
            .field("radius", result.radius())
            .field("conditionT", result.condition())
            .line(
                "Realization",
                "radius "
                    + Numbers.precise(result.radius())
                    + " as measured, cond(T) "
                    + Numbers.rough(result.condition()));
    outputFile.path().ifPresent(path -> output.field("output", path.toString()));
    print(
        compared(output, model, result.radius())
            .line(
                "Written to",
                outputFile.path().map(Path::toString).orElse("no file; name one with -o")));
  }

  /** A comparison that fails must not cost the user the realization. */
  private Output compared(Output output, Model model, double reached) {
    if (!compare) {
      return output;
    }
    try {
      double given = portham().radius(model).radius();
      return output
          .field("radiusAsGiven", given)
          .line(
              "Radius",
              "as given "
                  + Numbers.brief(given)
                  + (storage == null ? ", optimal " : ", with this X ")
                  + Numbers.brief(reached));
    } catch (UnreliableResultException failure) {
      parent.terminal.warning("The radius as given could not be computed. " + failure.getMessage());
      return output;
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
    margin.addWork(compared(output, model, realization.radius()));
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
