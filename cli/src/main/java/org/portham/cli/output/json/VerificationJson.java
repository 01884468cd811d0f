package org.portham.cli.output.json;

import org.portham.api.Verification;

/** A verification's fields. */
public final class VerificationJson {
  private VerificationJson() {}

  public static Fields of(Verification verification) {
    return new Fields()
        .put("verified", verification.passed())
        .put("checks", verification.checks().stream().map(VerificationJson::of).toList());
  }

  private static Fields of(Verification.Check check) {
    return new Fields()
        .put("name", check.name())
        .put("passed", check.passed())
        .put("finding", check.finding());
  }
}
