package org.portham.api;

import java.util.List;

/** The outcome of rechecking a certificate against its model. */
public record Verification(List<Check> checks) {

  /**
   * One claim and what was found.
   *
   * @param name a stable identifier, such as {@code radius}
   * @param finding a phrase for people
   */
  public record Check(String name, boolean passed, String finding) {}

  public Verification {
    checks = List.copyOf(checks);
  }

  public boolean passed() {
    return checks.stream().allMatch(Check::passed);
  }
}
