package org.portham.core.margin;

import org.portham.api.Limit;

/**
 * A proof that Ξ ≤ xi + rounding.
 *
 * @param xi the level at which the limit is just reached
 * @param rounding how uncertain rounding leaves that level
 */
public record UpperBound(double xi, double rounding, Limit limit) {

  /** The level at which the witness surely holds. */
  public double upper() {
    return xi + rounding;
  }

  /** The tighter of the two; this one if they tie. */
  public UpperBound min(UpperBound other) {
    return other.upper() < upper() ? other : this;
  }
}
