package org.portham.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.portham.api.Bracket;
import org.portham.api.Budget;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.UnreliableResultException;
import org.portham.api.spi.Context;
import org.portham.api.spi.PassivityRadiusSolver;
import org.portham.api.spi.Regularizer;
import org.portham.core.margin.MarginProblem;
import org.portham.linalg.ejml.EjmlProvider;

/** A budget binds every provider, also one that ignores it. */
class BudgetTest {
  /** Ξ = 2, which is the ceiling that the pole sets. */
  private static final Model PASSIVE = Model.scalar(-1, 1, 1, 5);

  private static final Model UNSTABLE = Model.ofMatrix(Matrix.scalar(1));
  private static final Regularizer.Proposal STABLE =
      new Regularizer.Proposal(Model.ofMatrix(Matrix.scalar(-1)), Matrix.scalar(1), false);
  private static final Budget NO_TIME = new Budget(1000, Duration.ZERO);
  private static final Duration DAY = Duration.ofDays(1);

  private record Solver(String id, String description, Consumer<Context> first)
      implements PassivityRadiusSolver {
    @Override
    public Bracket solve(Model model, Context context) {
      first.accept(context);
      MarginProblem problem = MarginProblem.of(model, context);
      return problem.bracket(
          problem.crossings(problem.justBelow(problem.ceiling())).lower(), problem.ceiling());
    }
  }

  private record Method(String id, String description, Supplier<Proposal> answer)
      implements Regularizer {
    @Override
    public Proposal regularize(Model model, double margin, Context context) {
      return answer.get();
    }
  }

  private final Semaphore endOfTest = new Semaphore(0);

  @AfterEach
  void releaseWhatHangs() {
    endOfTest.release();
  }

  @Test
  void aSolverIsLimitedOnlyByABudgetThatWasSet() {
    long many = Budget.DEFAULT.iterations() + 10;
    Portham portham =
        solving(
            context -> {
              for (long step = 0; step < many; step++) {
                context.count(Context.Step.ITERATION);
              }
            });
    assertEquals(2, portham.margin(PASSIVE).xi(), 1e-12);
    assertEquals(
        2,
        portham
            .withBudget(new Budget(many, Duration.ofSeconds(Long.MAX_VALUE)))
            .margin(PASSIVE)
            .xi(),
        1e-12);
    assertBlames(
        "solver", "budget ran out", () -> portham.withBudget(new Budget(5, DAY)).margin(PASSIVE));
    assertBlames("solver", "budget ran out", () -> portham.withBudget(NO_TIME).margin(PASSIVE));
  }

  @Test
  void withoutABudgetASolverRunsOnTheCallersThread() {
    Thread caller = Thread.currentThread();
    assertEquals(
        2,
        solving(context -> assertSame(caller, Thread.currentThread())).margin(PASSIVE).xi(),
        1e-12);
  }

  @Test
  void givesUpOnASolverThatNeverReturns() {
    Portham portham = solving(context -> endOfTest.acquireUninterruptibly()).withBudget(NO_TIME);
    assertBlames("solver", "budget ran out", () -> portham.margin(PASSIVE));
  }

  @Test
  void interruptingTheCallerCancelsASolverThatNeverReturns() {
    Thread caller = Thread.currentThread();
    Portham portham =
        solving(
            context -> {
              caller.interrupt();
              endOfTest.acquireUninterruptibly();
            });
    assertThrows(
        CancellationException.class, () -> portham.withBudget(new Budget(5, DAY)).margin(PASSIVE));
    assertTrue(Thread.interrupted());
  }

  @Test
  void aRegularizerMayReturnLate() {
    assertFalse(repairing(() -> STABLE).passivate(UNSTABLE, 0).converged());
  }

  @Test
  void givesUpOnARegularizerThatNeverReturns() {
    Portham portham =
        repairing(
            () -> {
              endOfTest.acquireUninterruptibly();
              return STABLE;
            });
    assertBlames("method", "had not returned", () -> portham.passivate(UNSTABLE, 0));
  }

  @Test
  void namesARegularizerWhoseProposalLacksAPart() {
    Portham portham = repairing(() -> new Regularizer.Proposal(STABLE.model(), null, true));
    assertBlames("method", "no storage matrix", () -> portham.passivate(UNSTABLE, 0));
  }

  private static Portham solving(Consumer<Context> first) {
    return Portham.of(ProviderRegistry.of(new EjmlProvider(), new Solver("solver", "", first)));
  }

  private static Portham repairing(Supplier<Regularizer.Proposal> answer) {
    return Portham.of(
            ProviderRegistry.of(
                new EjmlProvider(),
                new Solver("solver", "", context -> {}),
                new Method("method", "", answer)))
        .withBudget(NO_TIME);
  }

  private static void assertBlames(String id, String words, Executable operation) {
    UnreliableResultException failure = assertThrows(UnreliableResultException.class, operation);
    assertEquals(Optional.of(id), failure.provider());
    assertTrue(failure.getMessage().contains(words), failure.getMessage());
  }
}
