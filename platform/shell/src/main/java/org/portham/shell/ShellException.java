package org.portham.shell;

/** Bad input or usage, with a message written for the user. */
final class ShellException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The exit status that every Portham command gives to bad input. */
  static final int STATUS = 2;

  ShellException(String message) {
    super(message);
  }

  ShellException(String message, Exception cause) {
    super(message + ": " + cause.getMessage(), cause);
  }
}
