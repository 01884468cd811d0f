package org.portham.cli;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.portham.api.Budget;
import org.portham.api.InvalidInputException;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.Repair;
import org.portham.api.UnreliableResultException;
import org.portham.core.Portham;
import org.portham.core.ProviderStatus;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What repairing a model and repairing a matrix share. */
abstract class RepairCommand extends SolverCommand {
  @Mixin OutputFile outputFile = new OutputFile();

  @Option(
      names = "--method",
      paramLabel = "ID",
      description =
          "nearest (the default), frobenius, shift; for a stable model also output (C alone) and feedthrough (D alone).")
  @Nullable String method;

  @Option(
      names = "--margin",
      paramLabel = "XI",
      description = "The margin that the result must have (default: 0).")
  double margin;

  @Option(
      names = "--compare",
      description =
          "Run every method that applies. The result is still that of --method, or else the nearest.")
  boolean compare;

  @Option(
      names = "--max-iterations",
      paramLabel = "COUNT",
      description = "The most steps of an iterative method (default: ${DEFAULT-VALUE}).")
  long iterations = Budget.DEFAULT.iterations();

  @Option(
      names = "--max-seconds",
      paramLabel = "TIME",
      description = "Its most seconds (default: ${DEFAULT-VALUE}).")
  long seconds = Budget.DEFAULT.time().toSeconds();

  /** What of the file's model is to be repaired. */
  abstract Model subject(Model read);

  @Override
  public Integer call() {
    outputFile.requireUsable(input.file);
    Model model = subject(readModel());
    Portham portham = portham().withBudget(new Budget(iterations, Duration.ofSeconds(seconds)));
    Output output = new Output();
    Repair repair =
        compare
            ? compareAll(portham, model, output)
            : (method == null ? portham : portham.withRegularizer(method)).passivate(model, margin);
    String goal =
        margin > 0
            ? "has the margin " + Numbers.precise(margin)
            : model.ports() == 0 ? "has no unstable pole" : "is passive";
    fields(repair).forEach(output::field);
    output
        .field("changed", repair.changed())
        .field("margin", margin)
        .line(
            "Result",
            repair.changed()
                ? goal
                    + " after the method '"
                    + repair.method()
                    + "', as its storage matrix X proves"
                : "unchanged: it already " + goal);
    if (repair.changed()) {
      output.line(
          "Distance",
          Numbers.brief(repair.distance())
              + " in the Frobenius norm ("
              + Numbers.rough(repair.distance() / model.systemMatrix().norm())
              + " of the model's), "
              + Numbers.brief(repair.spectralDistance())
              + " in the spectral norm");
      repair.h2Error().ifPresent(error -> output.line("H2 error", Numbers.brief(error)));
    }
    if (repair.changed() && margin == 0) {
      output.line("Margin", "about 0, right on the edge; --margin asks for more");
    }
    if (!repair.converged()) {
      output.line(
          "Not optimal",
          "the search did not converge; a higher --max-iterations or --max-seconds may help");
    }
    Map<String, Matrix> matrices = Matrices.of("", repair.model());
    matrices.put("X", repair.storage());
    print(Matrices.save(matrices, outputFile, output));
    return ExitStatus.DONE;
  }

  private Repair compareAll(Portham portham, Model model, Output output) {
    List<Repair> repairs = new ArrayList<>();
    List<Map<String, Object>> rows = new ArrayList<>();
    List<String> ids =
        new ArrayList<>(
            ProviderKind.REGULARIZER.list(portham).stream()
                .map(ProviderStatus::id)
                .distinct()
                .sorted()
                .toList());
    if (method != null) {
      // The one that is asked for goes first, so that a mistake in it shows at once.
      ids.remove(method);
      ids.add(0, method);
    }
    RuntimeException lastFailure = new InvalidInputException("No repair method is installed");
    for (String id : ids) {
      long start = System.nanoTime();
      try {
        Repair repair = portham.withRegularizer(id).passivate(model, margin);
        double time = (System.nanoTime() - start) / 1e9;
        repairs.add(repair);
        rows.add(fields(repair));
        rows.get(rows.size() - 1).put("seconds", time);
        output.line(
            id,
            "distance "
                + Numbers.brief(repair.distance())
                + (repair.h2Error().isPresent()
                    ? ", H2 error " + Numbers.brief(repair.h2Error().getAsDouble())
                    : "")
                + ", "
                + Numbers.rough(time)
                + " s"
                + (repair.converged() ? "" : ", not converged"));
      } catch (InvalidInputException | UnreliableResultException failure) {
        if (id.equals(method)) {
          throw failure;
        }
        lastFailure = failure;
        rows.add(Map.of("method", id, "error", String.valueOf(failure.getMessage())));
        output.line(id, String.valueOf(failure.getMessage()));
      }
    }
    if (repairs.isEmpty()) {
      throw lastFailure;
    }
    output.field("comparison", rows);
    return method != null
        ? repairs.get(0)
        : repairs.stream().min(Comparator.comparingDouble(Repair::distance)).orElseThrow();
  }

  private static Map<String, Object> fields(Repair repair) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("method", repair.method());
    fields.put("distance", repair.distance());
    fields.put("spectralDistance", repair.spectralDistance());
    repair.h2Error().ifPresent(error -> fields.put("h2Error", error));
    fields.put("converged", repair.converged());
    fields.put("iterations", repair.work().iterations());
    return fields;
  }
}
