package org.portham.cli.output;

/** The process's exit statuses. */
public final class ExitStatus {
  public static final int DONE = 0;
  public static final int ANSWER_IS_NO = 1;
  public static final int BAD_INPUT = 2;
  public static final int UNRELIABLE = 3;
  public static final int INTERRUPTED = 130;

  private ExitStatus() {}
}
