package org.portham.api;

import java.util.List;

/**
 * Whether a model is passive and where it is not.
 *
 * @param bands where γ(0, ω) is negative, in increasing order and for ω ≥ 0 if the model is real;
 *     an unstable model may have none
 * @param stable false if a pole lies in the right half plane by more than rounding
 */
public record Passivity(Margin margin, List<Band> bands, boolean stable) {

  public Passivity {
    bands = List.copyOf(bands);
  }

  public Verdict verdict() {
    return margin.verdict();
  }
}
