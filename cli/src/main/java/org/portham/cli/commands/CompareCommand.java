package org.portham.cli.commands;

import java.util.List;
import org.portham.api.Bracket;
import org.portham.api.Conversion;
import org.portham.api.InvalidInputException;
import org.portham.api.Margin;
import org.portham.api.UnreliableResultException;
import org.portham.api.spi.Context;
import org.portham.cli.output.Attempt;
import org.portham.cli.output.ExitStatus;
import org.portham.cli.output.json.SolversJson;
import org.portham.cli.output.text.SolversText;
import org.portham.cli.session.ProviderKind;
import org.portham.core.Portham;
import org.portham.core.ProviderStatus;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "compare",
    description = "Runs every solver on the model and shows its value, eigenproblems and time.",
    footer = "%nExample:%n  portham compare examples/mass-spring-chain.mat")
final class CompareCommand extends ModelCommand {

  @Option(
      names = "--tol",
      paramLabel = "WIDTH",
      description = "The relative width of each solver's bracket (default: 1e-8).")
  double tolerance = Context.DEFAULT_TOLERANCE;

  @Override
  public Integer call() {
    Conversion system = readSystem();
    Portham portham = portham().withTolerance(tolerance);
    // Bad options end the command here, and the first solver does not pay for loading a back end.
    warmUp(portham, system);
    List<Attempt<Margin>> attempts =
        ProviderKind.SOLVER.list(portham).stream()
            .map(solver -> run(solver, portham, system))
            .toList();
    List<Bracket> brackets =
        attempts.stream()
            .flatMap(attempt -> attempt.result().stream())
            .map(Margin::bracket)
            .toList();
    boolean agree =
        brackets.stream().mapToDouble(Bracket::lower).max().orElse(Double.POSITIVE_INFINITY)
            <= brackets.stream().mapToDouble(Bracket::upper).min().orElse(0);
    print(SolversJson.of(attempts, agree), SolversText.of(attempts));
    if (!agree) {
      throw new UnreliableResultException(
          brackets.isEmpty() ? "No solver answered" : "The solvers' brackets share no point");
    }
    return ExitStatus.DONE;
  }

  private static void warmUp(Portham portham, Conversion system) {
    try {
      Margin unused = portham.margin(system);
    } catch (UnreliableResultException shownInItsRow) {
      // The other solvers may still answer.
    }
  }

  private static Attempt<Margin> run(ProviderStatus solver, Portham portham, Conversion system) {
    if (solver.whyUnavailable().isPresent()) {
      return Attempt.failed(solver.id(), solver.whyUnavailable().get());
    }
    try {
      return Attempt.timed(solver.id(), () -> portham.withSolver(solver.id()).margin(system));
    } catch (InvalidInputException | UnreliableResultException fault) {
      return Attempt.failed(solver.id(), String.valueOf(fault.getMessage()));
    }
  }
}
