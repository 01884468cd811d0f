package org.portham.api;

import org.jspecify.annotations.Nullable;

/** A failure whose message is written for the user. */
public class PorthamException extends RuntimeException {
  private static final long serialVersionUID = 1;

  protected PorthamException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
