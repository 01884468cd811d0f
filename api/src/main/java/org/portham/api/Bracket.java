package org.portham.api;

import java.util.Objects;
import java.util.Optional;

/**
 * A solver's answer: lower ≤ Ξ ≤ upper, with what proves it.
 *
 * @param estimate the best value inside the bracket
 * @param limit the witness of the upper end
 * @param storage an X ≻ 0 with W(X) ⪰ lower·diag(X, I) in the model's own coordinates, if the
 *     solver has one; otherwise the lower end rests on the crossing test
 */
public record Bracket(
    double lower, double estimate, double upper, Limit limit, Optional<Matrix> storage) {

  /**
   * Checks the order of the ends.
   *
   * @throws IllegalArgumentException unless lower ≤ estimate ≤ upper and all are finite
   */
  public Bracket {
    Objects.requireNonNull(limit, "the bracket has no witness for its upper end");
    Objects.requireNonNull(storage, "the bracket's storage matrix is null, and not empty");
    if (!(lower <= estimate && estimate <= upper && Double.isFinite(upper - lower))) {
      throw new IllegalArgumentException(
          "Not a bracket: lower " + lower + ", estimate " + estimate + ", upper " + upper);
    }
  }

  /** A bracket without a storage matrix. */
  public Bracket(double lower, double estimate, double upper, Limit limit) {
    this(lower, estimate, upper, limit, Optional.empty());
  }

  public double width() {
    return upper - lower;
  }
}
