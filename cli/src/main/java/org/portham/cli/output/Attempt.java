package org.portham.cli.output;

import java.util.Optional;
import java.util.function.Supplier;

/**
 * One provider's row in a comparison: its result, or why it has none.
 *
 * @param error empty if there is a result
 */
public record Attempt<T>(String id, Optional<T> result, double seconds, String error) {

  public static <T> Attempt<T> timed(String id, Supplier<T> work) {
    long start = System.nanoTime();
    T result = work.get();
    return new Attempt<>(id, Optional.of(result), (System.nanoTime() - start) / 1e9, "");
  }

  public static <T> Attempt<T> failed(String id, String error) {
    return new Attempt<>(id, Optional.empty(), 0, error);
  }
}
