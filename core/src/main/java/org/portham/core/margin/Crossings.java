package org.portham.core.margin;

import java.util.Comparator;
import java.util.List;

/**
 * What the crossing test found at one level ξ.
 *
 * @param violations the bands on which γ(ξ, ·) is negative; none if M_ξ is passive
 * @param lower if there are none, a lower bound on Ξ: ξ, or a little less if γ was within rounding
 *     of zero; otherwise −∞
 */
public record Crossings(List<Violation> violations, double lower) {

  /**
   * The stretch between two neighbouring crossings, with its lowest sample. The edges are only as
   * accurate as the eigenvalues.
   */
  public record Violation(double from, double to, Sample deepest) {}

  public Crossings {
    violations = List.copyOf(violations);
  }

  public boolean isClear() {
    return violations.isEmpty();
  }

  /** The lowest sample of all, if the test is not clear. */
  public Sample deepest() {
    return violations.stream()
        .map(Violation::deepest)
        .min(Comparator.comparingDouble(Sample::value))
        .orElseThrow();
  }
}
