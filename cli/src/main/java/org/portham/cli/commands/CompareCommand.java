package org.portham.cli.commands;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.portham.api.Bracket;
import org.portham.api.Budget;
import org.portham.api.Conversion;
import org.portham.api.InvalidInputException;
import org.portham.api.Margin;
import org.portham.api.Model;
import org.portham.api.UnreliableResultException;
import org.portham.api.spi.Context;
import org.portham.api.spi.ProviderKind;
import org.portham.cli.output.Attempt;
import org.portham.cli.output.ExitStatus;
import org.portham.cli.output.json.SolversJson;
import org.portham.cli.output.text.SolversText;
import org.portham.core.Portham;
import org.portham.core.ProviderStatus;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "compare",
    description = "Runs every solver on the model and shows its value, eigenproblems and time.",
    footer = "%nExample:%n  portham compare examples/mass-spring-chain.mat")
final class CompareCommand extends ModelCommand {

  /** The default time up to {@link #SMALL_ORDER}. It grows as the cost of a factorization does. */
  private static final double SECONDS = 30;

  private static final double SMALL_ORDER = 40;

  @Option(
      names = "--tol",
      paramLabel = "WIDTH",
      description = "The relative width of each solver's bracket (default: 1e-8).")
  double tolerance = Context.DEFAULT_TOLERANCE;

  @Option(
      names = "--max-seconds",
      paramLabel = "TIME",
      description = "The most seconds for each solver (default: 30, and more above 40 states).")
  @Nullable Long seconds;

  @Override
  public Integer call() {
    Conversion system = readSystem();
    Portham portham = portham().withTolerance(tolerance).withBudget(budget(system.model()));
    // Bad options end the command here, and the first solver does not pay for loading a back end.
    warmUp(portham, system);
    List<Attempt<Margin>> attempts =
        ProviderStatus.list(portham.registry(), ProviderKind.SOLVER.type()).stream()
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

  /** A solver that never returns must not cost the others their rows. */
  private Budget budget(Model model) {
    int order = (model.isReal() ? 1 : 2) * (model.states() + model.ports());
    long usual = (long) (SECONDS * Math.pow(Math.max(1, order / SMALL_ORDER), 3));
    return new Budget(Long.MAX_VALUE, Duration.ofSeconds(seconds == null ? usual : seconds));
  }

  private static void warmUp(Portham portham, Conversion system) {
    try {
      Margin unused = portham.margin(system);
    } catch (UnreliableResultException | OutOfMemoryError shownInItsRow) {
      // The other solvers may still answer.
    } catch (InvalidInputException refusal) {
      if (refusal.provider().isEmpty()) {
        throw refusal;
      }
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
    } catch (OutOfMemoryError full) {
      return Attempt.failed(solver.id(), "The solver '" + solver.id() + "' ran out of memory");
    }
  }
}
