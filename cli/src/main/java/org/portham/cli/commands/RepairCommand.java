package org.portham.cli.commands;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.portham.api.Budget;
import org.portham.api.Conversion;
import org.portham.api.InvalidInputException;
import org.portham.api.Matrix;
import org.portham.api.Repair;
import org.portham.api.UnreliableResultException;
import org.portham.api.spi.ProviderKind;
import org.portham.cli.output.Attempt;
import org.portham.cli.output.json.RepairJson;
import org.portham.cli.output.text.RepairText;
import org.portham.core.Portham;
import org.portham.core.ProviderStatus;
import picocli.CommandLine.Option;

/** What repairing a model and repairing a matrix share. */
abstract class RepairCommand extends WritingCommand {

  @Option(
      names = {"--method", "--regularizer"},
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
  abstract Conversion subject(Conversion read);

  @Override
  void answer(Conversion read) {
    Conversion system = subject(read);
    Portham portham = portham().withBudget(new Budget(iterations, Duration.ofSeconds(seconds)));
    List<Attempt<Repair>> comparison = compare ? compareAll(portham, system) : List.of();
    Repair repair =
        compare
            ? chosenFrom(comparison)
            : (method == null ? portham : portham.withRegularizer(method))
                .passivate(system, margin);
    Map<String, Matrix> matrices = Matrices.of("", repair.model());
    matrices.put("X", repair.storage());
    print(
        RepairJson.of(repair, margin, comparison),
        RepairText.of(repair, system.model(), margin, comparison),
        outputFile.write(matrices, repair.system()));
  }

  /** At least one attempt has a result. */
  private List<Attempt<Repair>> compareAll(Portham portham, Conversion system) {
    List<String> ids =
        new ArrayList<>(
            ProviderStatus.list(portham.registry(), ProviderKind.REGULARIZER.type()).stream()
                .map(ProviderStatus::id)
                .distinct()
                .sorted()
                .toList());
    if (method != null) {
      // The one that is asked for goes first, so that a mistake in it shows at once.
      ids.remove(method);
      ids.add(0, method);
    }
    List<Attempt<Repair>> attempts = new ArrayList<>();
    RuntimeException lastFailure = new InvalidInputException("No repair method is installed");
    for (String id : ids) {
      try {
        attempts.add(
            Attempt.timed(id, () -> portham.withRegularizer(id).passivate(system, margin)));
      } catch (InvalidInputException | UnreliableResultException failure) {
        if (id.equals(method)) {
          throw failure;
        }
        lastFailure = failure;
        attempts.add(Attempt.failed(id, String.valueOf(failure.getMessage())));
      }
    }
    if (attempts.stream().allMatch(attempt -> attempt.result().isEmpty())) {
      throw lastFailure;
    }
    return attempts;
  }

  private Repair chosenFrom(List<Attempt<Repair>> comparison) {
    Stream<Repair> repairs = comparison.stream().flatMap(attempt -> attempt.result().stream());
    return (method != null
            ? repairs.findFirst()
            : repairs.min(Comparator.comparingDouble(Repair::distance)))
        .orElseThrow();
  }
}
