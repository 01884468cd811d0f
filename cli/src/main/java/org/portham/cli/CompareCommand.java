package org.portham.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.portham.api.Bracket;
import org.portham.api.InvalidInputException;
import org.portham.api.Margin;
import org.portham.api.Model;
import org.portham.api.UnreliableResultException;
import org.portham.api.spi.Context;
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

  private final Columns table = new Columns();
  private final List<Bracket> brackets = new ArrayList<>();

  @Override
  public Integer call() {
    Model model = readModel();
    Portham portham = portham().withTolerance(tolerance);
    // Bad options end the command here, and the first solver does not pay for loading a back end.
    warmUp(portham, model);
    table.row("SOLVER", "XI", "WIDTH", "EIGENPROBLEMS", "SECONDS", "BACK END");
    List<Map<String, Object>> rows =
        ProviderKind.SOLVER.list(portham).stream()
            .map(solver -> run(solver, portham.withSolver(solver.id()), model))
            .toList();
    boolean agree =
        brackets.stream().mapToDouble(Bracket::lower).max().orElse(Double.POSITIVE_INFINITY)
            <= brackets.stream().mapToDouble(Bracket::upper).min().orElse(0);
    parent.terminal.result(
        json ? new Output().field("solvers", rows).field("agree", agree).json() : table.text());
    if (!agree) {
      throw new UnreliableResultException(
          brackets.isEmpty() ? "No solver answered" : "The solvers' brackets share no point");
    }
    return ExitStatus.DONE;
  }

  private void warmUp(Portham portham, Model model) {
    try {
      Margin unused = portham.margin(model);
    } catch (UnreliableResultException shownInItsRow) {
      // The other solvers may still answer.
    }
  }

  private Map<String, Object> run(ProviderStatus solver, Portham portham, Model model) {
    if (solver.whyUnavailable().isPresent()) {
      return noAnswer(solver, solver.whyUnavailable().get());
    }
    long start = System.nanoTime();
    try {
      Margin margin = portham.margin(model);
      return answer(margin, (System.nanoTime() - start) / 1e9);
    } catch (InvalidInputException | UnreliableResultException fault) {
      return noAnswer(solver, String.valueOf(fault.getMessage()));
    }
  }

  private Map<String, Object> answer(Margin margin, double seconds) {
    brackets.add(margin.bracket());
    table.row(
        margin.solver(),
        Numbers.precise(margin.xi()),
        Numbers.rough(margin.bracket().width()),
        margin.work().eigenproblems(),
        String.format(Locale.ROOT, "%.3f", seconds),
        margin.backend());
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("solver", margin.solver());
    fields.put("xi", margin.xi());
    fields.put("xiLower", margin.bracket().lower());
    fields.put("xiUpper", margin.bracket().upper());
    fields.put("eigenproblems", margin.work().eigenproblems());
    fields.put("seconds", seconds);
    fields.put("backend", margin.backend());
    return fields;
  }

  private Map<String, Object> noAnswer(ProviderStatus solver, String reason) {
    table.row(solver.id(), "no answer: " + reason);
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("solver", solver.id());
    fields.put("error", reason);
    return fields;
  }
}
