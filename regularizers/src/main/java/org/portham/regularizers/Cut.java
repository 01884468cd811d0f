package org.portham.regularizers;

import java.util.Optional;
import org.portham.api.Matrix;

/**
 * One condition for passivity, to first order in a further change δ of 𝒮: slack + ⟨N, δ⟩ ≥ 0. The
 * normal N is left·rightᴴ, or its real part for a real model, and has norm one. So the slack is the
 * distance to where the condition fails.
 *
 * @param excitation what the condition is about, unless it is about a pole
 */
record Cut(Matrix left, Matrix right, double slack, Optional<Excitation> excitation) {

  /** An input at a frequency, which may be infinite. A passive model absorbs power from each. */
  record Excitation(double omega, Matrix input) {}
}
