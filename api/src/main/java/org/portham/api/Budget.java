package org.portham.api;

import java.time.Duration;

/**
 * When a search must stop. Whichever limit comes first applies. A repair then returns its best
 * result so far, and a solver fails.
 */
public record Budget(long iterations, Duration time) {

  public static final Budget DEFAULT = new Budget(20_000, Duration.ofSeconds(60));

  /**
   * Checks the limits.
   *
   * @throws InvalidInputException if one is negative
   */
  public Budget {
    if (iterations < 0 || time.isNegative()) {
      throw new InvalidInputException("A limit on iterations or time cannot be negative");
    }
  }
}
