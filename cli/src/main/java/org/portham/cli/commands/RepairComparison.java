package org.portham.cli.commands;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.portham.api.Budget;
import org.portham.api.InvalidInputException;
import org.portham.api.Repair;
import org.portham.api.UnreliableResultException;
import org.portham.api.spi.ProviderKind;
import org.portham.cli.output.Attempt;
import org.portham.core.Portham;
import org.portham.core.ProviderStatus;

/**
 * Runs every repair method within one budget of time. Each may use about half of what is left, and
 * the last, which is the default method, all of it. Once there is a result, a method that outlasts
 * its share is stopped.
 *
 * @param asked the method whose result is wanted, if the user named one
 * @param budget gives what is left of the whole command's budget
 */
record RepairComparison(Portham portham, Optional<String> asked, Supplier<Budget> budget) {

  /** It goes early and has all the time, so that there is a result if there is time for any. */
  private static final String QUICKEST = "shift";

  /** Past its share, a method may take this long to end its last step and be measured. */
  private static final long GRACE_SECONDS = 1;

  /** At least one attempt has a result. The one asked for is first, and the others go by name. */
  List<Attempt<Repair>> run(Function<Portham, Repair> repair) {
    List<String> ids = inOrderOfRunning();
    List<Attempt<Repair>> attempts = new ArrayList<>();
    RuntimeException lastFailure = new InvalidInputException("No repair method is installed");
    for (String id : ids) {
      Budget left = budget.get();
      boolean isLast = attempts.size() == ids.size() - 1;
      Duration share = isLast || id.equals(QUICKEST) ? left.time() : shareOf(left.time(), attempts);
      Portham method = portham.withRegularizer(id).withBudget(new Budget(left.iterations(), share));
      Supplier<Repair> work = () -> repair.apply(method);
      try {
        attempts.add(hasResult(attempts) ? inTime(id, share, work) : Attempt.timed(id, work));
      } catch (InvalidInputException | UnreliableResultException failure) {
        if (isAsked(id)) {
          throw failure;
        }
        lastFailure = failure;
        attempts.add(Attempt.failed(id, String.valueOf(failure.getMessage())));
      }
    }
    if (!hasResult(attempts)) {
      throw lastFailure;
    }
    attempts.sort(
        Comparator.comparing((Attempt<Repair> attempt) -> !isAsked(attempt.id()))
            .thenComparing(Attempt::id));
    return attempts;
  }

  /** The result of the method asked for, or else the nearest. */
  Repair chosenFrom(List<Attempt<Repair>> attempts) {
    Stream<Repair> repairs = attempts.stream().flatMap(attempt -> attempt.result().stream());
    return (asked.isPresent()
            ? repairs.findFirst()
            : repairs.min(Comparator.comparingDouble(Repair::distance)))
        .orElseThrow();
  }

  /** The one asked for goes first, so that a mistake in it shows at once. */
  private List<String> inOrderOfRunning() {
    Stream<String> installed =
        ProviderStatus.list(portham.registry(), ProviderKind.REGULARIZER.type()).stream()
            .sorted(
                Comparator.comparing((ProviderStatus status) -> !status.id().equals(QUICKEST))
                    .thenComparingInt(ProviderStatus::priority))
            .map(ProviderStatus::id);
    return Stream.concat(asked.stream(), installed).distinct().toList();
  }

  /** Half, but enough for a direct method: that takes up to twice as long as the quickest. */
  private static Duration shareOf(Duration left, List<Attempt<Repair>> earlier) {
    double quickest =
        earlier.stream()
            .filter(attempt -> attempt.result().isPresent())
            .mapToDouble(Attempt::seconds)
            .min()
            .orElse(0);
    Duration enough = Duration.ofMillis(Math.round(quickest * 1000)).multipliedBy(2);
    return Collections.min(List.of(left, Collections.max(List.of(left.dividedBy(2), enough))));
  }

  /** Runs the work on a thread of its own, since a plugin may ignore every request to stop. */
  private static Attempt<Repair> inTime(String id, Duration share, Supplier<Repair> work) {
    if (share.isZero()) {
      return Attempt.failed(id, "The method '" + id + "' was not run: --max-seconds was used up");
    }
    CompletableFuture<Attempt<Repair>> attempt = new CompletableFuture<>();
    Thread thread = new Thread(() -> attempt.completeAsync(() -> attempt(id, work), Runnable::run));
    thread.setDaemon(true);
    thread.start();
    try {
      TimeUnit.SECONDS.timedJoin(thread, GRACE_SECONDS);
      TimeUnit.NANOSECONDS.timedJoin(thread, TimeUnit.NANOSECONDS.convert(share));
      if (attempt.isDone()) {
        return attempt.join();
      }
      thread.interrupt();
      TimeUnit.SECONDS.timedJoin(thread, GRACE_SECONDS);
      return Attempt.failed(
          id, "The method '" + id + "' had not returned when its share of --max-seconds ran out");
    } catch (InterruptedException cancelled) {
      thread.interrupt();
      Thread.currentThread().interrupt();
      throw new CancellationException("The comparison was cancelled");
    }
  }

  private static Attempt<Repair> attempt(String id, Supplier<Repair> work) {
    try {
      return Attempt.timed(id, work);
    } catch (InvalidInputException | UnreliableResultException failure) {
      return Attempt.failed(id, String.valueOf(failure.getMessage()));
    } catch (OutOfMemoryError exhausted) {
      return Attempt.failed(id, "The method '" + id + "' ran out of memory");
    }
  }

  private boolean isAsked(String id) {
    return asked.filter(id::equals).isPresent();
  }

  private static boolean hasResult(List<Attempt<Repair>> attempts) {
    return attempts.stream().anyMatch(attempt -> attempt.result().isPresent());
  }
}
