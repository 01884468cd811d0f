package org.portham.api;

import java.time.Duration;

/** When an iterative repair must stop, converged or not. Whichever limit comes first applies. */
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
