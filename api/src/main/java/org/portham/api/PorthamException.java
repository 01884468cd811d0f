package org.portham.api;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A failure whose message is written for the user. */
public class PorthamException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final @Nullable String provider;

  protected PorthamException(String message, @Nullable Throwable cause) {
    this(message, cause, null);
  }

  PorthamException(String message, @Nullable Throwable cause, @Nullable String provider) {
    super(message, cause);
    this.provider = provider;
  }

  /** The id of the provider that refused or failed, which the message names too. */
  public Optional<String> provider() {
    return Optional.ofNullable(provider);
  }
}
