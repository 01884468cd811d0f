package org.portham.cli.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.portham.api.Budget;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.Repair;
import org.portham.api.spi.Context;
import org.portham.api.spi.Regularizer;
import org.portham.api.spi.Regularizer.Proposal;
import org.portham.cli.output.Attempt;
import org.portham.core.Portham;
import org.portham.core.ProviderRegistry;
import org.portham.linalg.ejml.EjmlProvider;
import org.portham.regularizers.ShiftRegularizer;
import org.portham.solvers.hec.HecSolver;

/** Whatever a plugin does becomes its own row, and the comparison has a result. */
class RepairComparisonTest {
  private static final Model UNSTABLE = Model.ofMatrix(Matrix.scalar(1));
  private static final Duration DAY = Duration.ofDays(1);

  private record Plugin(String id, String description, Supplier<Proposal> answer)
      implements Regularizer {
    @Override
    public Proposal regularize(Model model, double margin, Context context) {
      return answer.get();
    }
  }

  @Test
  void aPluginThatThrowsOrReturnsTooLittle() {
    List<Supplier<Proposal>> faults =
        List.of(
            () -> {
              throw new CancellationException();
            },
            () -> {
              throw new StackOverflowError();
            },
            () -> null,
            () -> new Proposal(null, Matrix.scalar(1), true),
            () -> new Proposal(UNSTABLE, null, true),
            () -> new Proposal(UNSTABLE, Matrix.scalar(1), true));
    faults.forEach(fault -> assertOwnRow(DAY, fault, ""));
  }

  @Test
  void aPluginThatNeverReturns() {
    Semaphore endOfTest = new Semaphore(0);
    try {
      assertOwnRow(
          Duration.ofMillis(1),
          () -> {
            endOfTest.acquireUninterruptibly();
            return null;
          },
          "had not returned");
    } finally {
      endOfTest.release();
    }
  }

  @Test
  void withoutTimeOneRepairIsFinishedAndNoOtherBegun() {
    assertOwnRow(Duration.ZERO, () -> null, "was not run");
  }

  private static void assertOwnRow(Duration time, Supplier<Proposal> answer, String words) {
    Portham portham =
        Portham.of(
            ProviderRegistry.of(
                new EjmlProvider(),
                new HecSolver(),
                new ShiftRegularizer(),
                new Plugin("faulty", "", answer)));
    RepairComparison comparison =
        new RepairComparison(portham, Optional.empty(), () -> new Budget(100, time));
    List<Attempt<Repair>> rows = comparison.run(method -> method.passivate(UNSTABLE, 0));
    String error = rows.get(0).error();
    assertTrue(error.contains("'faulty'") && error.contains(words), error);
    assertEquals(1, comparison.chosenFrom(rows).distance(), 1e-6);
  }
}
