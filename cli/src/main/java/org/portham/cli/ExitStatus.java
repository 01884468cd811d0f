package org.portham.cli;

/** The process's exit statuses. */
final class ExitStatus {
  static final int DONE = 0;
  static final int ANSWER_IS_NO = 1;
  static final int BAD_INPUT = 2;
  static final int UNRELIABLE = 3;
  static final int INTERRUPTED = 130;

  private ExitStatus() {}
}
