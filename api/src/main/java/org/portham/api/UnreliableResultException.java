package org.portham.api;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** No answer passed its own check, or a provider failed. */
public final class UnreliableResultException extends PorthamException {
  private static final long serialVersionUID = 1;

  private final transient @Nullable Realization bestAttempt;

  public UnreliableResultException(String message) {
    super(message, null);
    this.bestAttempt = null;
  }

  public UnreliableResultException(String message, Throwable cause) {
    super(message, cause);
    this.bestAttempt = null;
  }

  public UnreliableResultException(String message, Realization bestAttempt) {
    super(message, null);
    this.bestAttempt = bestAttempt;
  }

  /** The realization that fell short, with its measured radius, if there is one. */
  public Optional<Realization> bestAttempt() {
    return Optional.ofNullable(bestAttempt);
  }
}
