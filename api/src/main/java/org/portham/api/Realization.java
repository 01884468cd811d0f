package org.portham.api;

/**
 * A port-Hamiltonian realization and what was measured on it.
 *
 * @param margin the margin of the model, with the work of the whole computation
 * @param transferError the largest change of the transfer function at sampled frequencies, relative
 *     to its largest value there
 * @param condition the condition number of T in the spectral norm
 */
public record Realization(
    Margin margin, Certificate certificate, double transferError, double condition) {

  public PortHamiltonian form() {
    return certificate.form();
  }

  /** The passivity radius, measured on the returned matrices. */
  public double radius() {
    return certificate.radius();
  }
}
