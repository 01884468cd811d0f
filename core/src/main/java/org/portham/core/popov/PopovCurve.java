package org.portham.core.popov;

import org.portham.core.margin.Sample;

/** γ(ξ, ω), as a {@link LocalSearch} needs it. */
public interface PopovCurve {
  Sample at(double xi, double omega);

  /** The distance in ω over which γ can change much; positive and finite. */
  double localScale(double xi, double omega);
}
