package org.portham.core.provider;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * Calls a provider on a thread of its own, so that the caller can give up on it. Java cannot end a
 * thread: one that is given up on is interrupted, and runs on as a daemon if it ignores that.
 */
final class Watchdog<T> extends Thread {

  /** How long a provider may take to notice that the caller was interrupted. */
  private static final Duration TIME_TO_STOP = Duration.ofSeconds(1);

  private final Supplier<T> work;
  private final CountDownLatch ended = new CountDownLatch(1);
  private volatile Supplier<T> outcome =
      () -> {
        throw new IllegalStateException("The call has not ended");
      };

  private Watchdog(String id, Supplier<T> work) {
    super("portham-provider-" + id);
    this.work = work;
    setDaemon(true);
  }

  /**
   * The result of the work, or empty if there is none in time. A call from within another is left
   * to the outer one's limit.
   */
  static <T> Optional<T> await(String id, Duration limit, Supplier<T> work) {
    if (Thread.currentThread() instanceof Watchdog) {
      return Optional.of(work.get());
    }
    Watchdog<T> call = new Watchdog<>(id, work);
    call.start();
    try {
      return call.endsWithin(limit) ? Optional.of(call.outcome.get()) : Optional.empty();
    } catch (InterruptedException stop) {
      call.stopSoon();
      Thread.currentThread().interrupt();
      throw new CancellationException("The computation was cancelled");
    } finally {
      call.interrupt();
    }
  }

  @Override
  public void run() {
    try {
      T result = work.get();
      outcome = () -> result;
    } catch (RuntimeException fault) {
      outcome =
          () -> {
            throw fault;
          };
    } catch (Error fault) {
      outcome =
          () -> {
            throw fault;
          };
    } finally {
      ended.countDown();
    }
  }

  private boolean endsWithin(Duration limit) throws InterruptedException {
    return ended.await(TimeUnit.NANOSECONDS.convert(limit), TimeUnit.NANOSECONDS);
  }

  private void stopSoon() {
    interrupt();
    try {
      boolean unused = endsWithin(TIME_TO_STOP);
    } catch (InterruptedException again) {
      // The caller has no more patience, and restores the flag.
    }
  }
}
