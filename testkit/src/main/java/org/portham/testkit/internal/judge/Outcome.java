package org.portham.testkit.internal.judge;

/**
 * How an implementation did on one case.
 *
 * @param reason what was found, beginning with the claim or operation; empty if all is right
 */
public record Outcome(Grade grade, String reason) {
  /** From the best to the worst. */
  public enum Grade {
    RIGHT,
    /** Right, but the realization's radius is more than a millionth below xiLower/2. */
    NOT_OPTIMAL,
    /** An operation gave up, which is exit status 3 on the command line, or was cancelled. */
    UNRELIABLE,
    /** An answer is false, valid input was refused, or an operation crashed. */
    WRONG
  }

  /** Whether every operation answered, and no answer is wrong. */
  public boolean isRight() {
    return grade == Grade.RIGHT || grade == Grade.NOT_OPTIMAL;
  }
}
