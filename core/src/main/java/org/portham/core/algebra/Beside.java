package org.portham.core.algebra;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** Runs independent work on another core. */
public final class Beside {

  /**
   * Below this order a thread gains nothing, and above the next the second copy costs too much
   * memory.
   */
  private static final int SMALLEST = 150;

  private static final int LARGEST = 1500;

  private Beside() {}

  /** Starts the work if matrices of this order make that worth it; the result waits for it. */
  public static <T> Supplier<T> start(int order, Supplier<T> work) {
    if (order < SMALLEST || order > LARGEST) {
      return work;
    }
    CompletableFuture<T> result =
        CompletableFuture.supplyAsync(
            work,
            task -> {
              Thread thread = new Thread(task, "portham-beside");
              thread.setDaemon(true);
              thread.start();
            });
    return () -> {
      try {
        return result.join();
      } catch (CompletionException wrapped) {
        if (wrapped.getCause() instanceof Error error) {
          throw error;
        }
        throw wrapped.getCause() instanceof RuntimeException cause ? cause : wrapped;
      }
    };
  }
}
