package org.portham.core.margin;

/**
 * γ(ξ, ω) = λmin(T_ξ(iω) + T_ξ(iω)ᴴ) at one point. At a pole it is neither negative nor positive.
 *
 * @param error the rounding level of {@code value}
 * @param xiSlope ∂γ/∂ξ
 * @param omegaSlope ∂γ/∂ω
 */
public record Sample(
    double xi, double omega, double value, double error, double xiSlope, double omegaSlope) {

  /** Whether γ is negative beyond rounding, which proves Ξ &lt; ξ. */
  public boolean isNegative() {
    return value < -error;
  }

  /** Whether γ is positive beyond rounding. */
  public boolean isPositive() {
    return value > error;
  }
}
