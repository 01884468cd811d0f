package org.portham.cli.output.text;

import org.portham.api.Verification;

/** A verification in words. */
public final class VerificationText {
  private VerificationText() {}

  public static Lines of(Verification verification) {
    Lines lines =
        new Lines()
            .add(
                "Verdict",
                verification.passed() ? "the result verifies" : "the result does NOT verify");
    verification
        .checks()
        .forEach(check -> lines.add(check.passed() ? "  holds" : "  FAILS", check.finding()));
    return lines;
  }
}
