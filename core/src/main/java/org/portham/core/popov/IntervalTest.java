package org.portham.core.popov;

import java.util.List;
import java.util.Optional;
import org.portham.api.spi.Context;
import org.portham.core.margin.Crossings;
import org.portham.core.margin.Sample;
import org.portham.core.modal.Inequality;
import org.portham.core.modal.IntervalProof;
import org.portham.core.modal.ModalTest;
import org.portham.core.response.Contour;
import org.portham.core.response.FrequencyResponse;

/** The crossing test without an eigenproblem, on the axis or on the circle, where it is cheaper. */
public final class IntervalTest {
  private final ModalTest test;
  private final PopovFunction popov;
  private double cleared = Double.NEGATIVE_INFINITY;

  public IntervalTest(
      FrequencyResponse response, Contour contour, PopovFunction popov, Context context) {
    this.popov = popov;
    test = new ModalTest(response, contour, context);
  }

  /** A clear result or one violation; empty if the Hamiltonian must decide. */
  public Optional<Crossings> at(double xi) {
    return test.decide(
        Inequality.ofImpedance(xi),
        decision -> read(decision, xi),
        omega -> sample(xi, omega).filter(Sample::isPositive).isPresent());
  }

  /** The highest level that it has proved. */
  public double cleared() {
    return cleared;
  }

  /**
   * The model's own entries have the last word on a violation, and may see one that the form
   * cannot.
   */
  private Optional<Crossings> read(IntervalProof.Decision decision, double xi) {
    if (decision.finding() == IntervalProof.Finding.PROVED) {
      cleared = Math.max(cleared, xi);
      return Optional.of(new Crossings(List.of(), xi));
    }
    double omega = decision.omega();
    return sample(xi, omega)
        .filter(Sample::isNegative)
        .map(
            sample ->
                new Crossings(
                    List.of(new Crossings.Violation(omega, omega, sample)),
                    Double.NEGATIVE_INFINITY));
  }

  private Optional<Sample> sample(double xi, double omega) {
    return Double.isFinite(omega) ? Optional.of(popov.at(xi, omega)) : Optional.empty();
  }
}
