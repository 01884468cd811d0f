package org.portham.core.fit;

import static org.portham.core.algebra.Rounding.EPSILON;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.api.spi.Context;
import org.portham.core.algebra.Algebra;
import org.portham.core.algebra.Rounding;
import org.portham.core.algebra.Vectors;
import org.portham.core.margin.Sample;
import org.portham.core.modal.ModalForm;
import org.portham.core.popov.PopovCurve;
import org.portham.core.response.PortPower;

/**
 * γ(ξ, ω) of a fit with its slopes, at O(m²) a pole, straight from the owner's entries.
 *
 * <p>It is 2·Re lᴴ(H + offset)r for the worst unit input r. For an impedance l = r. For waves l is
 * the unit vector against Sr, and γ = 2(1 − ‖S‖₂) − ξ.
 */
record FitPopov(FitProblem problem, Context context) implements PopovCurve {
  /**
   * A sample with what attains it.
   *
   * @param residues lᴴRₖr for each pole
   */
  private record Reading(Sample sample, Matrix left, Matrix right, List<Complex> residues) {}

  /** The frequency may be infinite. */
  @Override
  public Sample at(double xi, double omega) {
    return read(xi, omega, false).sample;
  }

  @Override
  public double localScale(double xi, double omega) {
    return Math.max(
        problem.form().distanceToPoles(PortPower.point(xi, omega)),
        Math.max(16 * Math.ulp(omega), Rounding.TINY));
  }

  /** γ alone, which is cheaper; NaN at a pole. */
  double value(double xi, double omega) {
    Matrix response = problem.form().at(PortPower.point(xi, omega));
    Algebra algebra = Algebra.of(context);
    if (!response.isFinite()) {
      return Double.NaN;
    }
    return 2
            * (problem.isScattering()
                ? 1 - algebra.spectralNorm(response)
                : algebra.lowestEigenvalue(response.hermitianPart()))
        - xi;
  }

  /** The typical change of γ there when each pole, residue and entry of D is rounded once. */
  double sensitivity(double xi, double omega) {
    return sensitivity(read(xi, omega, false));
  }

  /**
   * A sample that is negative by more than so many roundings of the entries explain, if some input
   * gives one. Each port is also tried on its own scale, so that none hides another.
   */
  Optional<Sample> violation(double xi, double omega, double roundings) {
    return Stream.of(false, true)
        .filter(scaled -> !scaled || !problem.isScattering())
        .map(scaled -> read(xi, omega, scaled))
        .filter(
            reading ->
                reading.sample.isNegative()
                    && -reading.sample.value() > roundings * sensitivity(reading))
        .map(Reading::sample)
        .findFirst();
  }

  private Reading read(double xi, double omega, boolean scaled) {
    context.count(Context.Step.FREQUENCY_EVALUATION);
    ModalForm form = problem.form();
    Complex s = PortPower.point(xi, omega);
    Matrix response = form.at(s);
    Matrix moduli = form.moduliAt(s, pole -> 1);
    Matrix right =
        response.isFinite()
            ? worstInput(response, moduli, xi, scaled)
            : Vectors.generic(form.ports());
    Matrix output = response.times(right);
    Matrix left =
        problem.isScattering() && output.norm() > 0 ? Vectors.unit(output).negate() : right;
    double offset = (problem.isScattering() ? 1 : 0) - xi / 2;
    double value =
        response.isFinite() ? 2 * (Vectors.inner(left, output).real() + offset) : Double.NaN;
    double terms = Vectors.inner(Algebra.moduli(left), moduli.times(Algebra.moduli(right))).real();
    // Two products with a vector, and the lengths of the two vectors.
    double error =
        2
            * ((form.rounding() + 3 * form.ports() * EPSILON) * terms
                + EPSILON * (Math.abs(offset) + Math.abs(xi)));
    List<Complex> residues = form.residuesBetween(left, right);
    Complex overlap = new Complex(0, 0);
    for (int k = 0; Double.isFinite(omega) && k < residues.size(); k++) {
      Complex gap = s.minus(form.poles().get(k));
      overlap = overlap.plus(residues.get(k).over(gap).over(gap));
    }
    return new Reading(
        new Sample(xi, omega, value, error, overlap.real() - 1, 2 * overlap.imaginary()),
        left,
        right,
        residues);
  }

  private Matrix worstInput(Matrix response, Matrix moduli, double xi, boolean scaled) {
    Algebra algebra = Algebra.of(context);
    if (problem.isScattering()) {
      return algebra.highestEigenvector(algebra.gram(response));
    }
    if (!scaled) {
      return algebra.lowestEigenvector(response.hermitianPart());
    }
    double[] weights = new double[response.rows()];
    Arrays.setAll(weights, i -> 1 / Math.sqrt(moduli.real(i, i) + Math.abs(xi) + Rounding.TINY));
    Matrix popov = response.hermitianPart().plusIdentity(-xi / 2).scale(weights, weights);
    return Vectors.unit(Algebra.scaleRows(weights, algebra.lowestEigenvector(popov)));
  }

  private double sensitivity(Reading reading) {
    ModalForm form = problem.form();
    Sample sample = reading.sample;
    double[] left = Algebra.moduli(reading.left).toColumnMajor();
    double[] right = Algebra.moduli(reading.right).toColumnMajor();
    double[] sizes = form.sizes(left, right);
    double terms = form.d().scale(left, right).norm();
    for (int k = 0; k < sizes.length; k++) {
      Complex pole = form.poles().get(k);
      double gap = PortPower.point(sample.xi(), sample.omega()).minus(pole).abs();
      double ofPole = reading.residues.get(k).abs() / gap * (pole.abs() / gap);
      terms = Math.hypot(terms, Math.hypot(sizes[k] / gap, ofPole));
    }
    return EPSILON * (2 * terms + Math.abs(sample.xi() * sample.xiSlope()));
  }
}
