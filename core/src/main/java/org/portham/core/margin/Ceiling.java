package org.portham.core.margin;

import static org.portham.core.algebra.Rounding.EPSILON;
import static org.portham.core.response.BracketRules.CLEARANCE;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.portham.api.Limit;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.core.algebra.Algebra;
import org.portham.core.algebra.Rounding;
import org.portham.core.response.FrequencyResponse;
import org.portham.core.response.Pole;
import org.portham.core.response.PortPower;

/**
 * The two bounds that need no frequency: Ξ ≤ −2 Re λ for every pole, and Ξ ≤ λmin(D + Dᴴ).
 *
 * @param zeroLevel the rounding error of γ at the fastest frequency, which stands in for that of a
 *     bound that is exactly zero
 * @param poleDisplacement see {@link Pole}
 */
record Ceiling(
    Optional<UpperBound> pole,
    Optional<UpperBound> feedthrough,
    double zeroLevel,
    double poleDisplacement) {

  /** Undamped poles all tie, and only a few of them have been examined. */
  private static final double CLEARANCE_ON_AXIS = 512;

  static Ceiling of(FrequencyResponse response, Algebra algebra) {
    Model model = response.model();
    Optional<Pole> found = response.poles().rightmost();
    double coupling = model.b().norm() * model.c().norm();
    double gain = coupling / Math.max(response.frequencyScale(), Math.sqrt(coupling));
    double size = gain > 0 ? gain : model.systemMatrix().norm();
    return new Ceiling(
        found.map(Ceiling::boundOf),
        ofFeedthrough(model.d(), algebra),
        Math.max(EPSILON * size, Rounding.TINY),
        found.map(Pole::displacement).orElse(0.0));
  }

  static UpperBound boundOf(Pole pole) {
    return new UpperBound(
        0.0 - 2 * pole.value().real(), 2 * pole.error(), new Limit.Pole(pole.value()));
  }

  private static Optional<UpperBound> ofFeedthrough(Matrix d, Algebra algebra) {
    if (d.rows() == 0) {
      return Optional.empty();
    }
    Matrix none = Matrix.zeros(0, 1);
    Model direct =
        new Model(Matrix.zeros(0, 0), Matrix.zeros(0, d.rows()), Matrix.zeros(d.rows(), 0), d);
    PortPower power =
        PortPower.of(
            direct,
            0,
            0,
            new PortPower.Signal(algebra.lowestEigenvector(d.hermitianPart()), none, none));
    return Optional.of(
        new UpperBound(power.value(), 2 * power.rounding(), new Limit.Feedthrough()));
  }

  List<UpperBound> bounds() {
    return Stream.concat(feedthrough.stream(), pole.stream()).toList();
  }

  UpperBound lowest() {
    return bounds().stream().reduce(UpperBound::min).orElseThrow();
  }

  /** The highest level at which M_ξ is surely stable with D + Dᴴ − ξI ≻ 0. */
  double safeLevel() {
    return bounds().stream()
        .mapToDouble(bound -> bound.xi() - clearance(bound))
        .min()
        .orElseThrow();
  }

  /** How far below a bound one must go to be surely below it. */
  double clearance(UpperBound bound) {
    double displacement = bound.limit() instanceof Limit.Pole ? poleDisplacement : 0;
    double clearance =
        Math.max(
            2 * bound.rounding(),
            (Math.abs(bound.xi()) > CLEARANCE_ON_AXIS * displacement
                    ? CLEARANCE
                    : CLEARANCE_ON_AXIS)
                * displacement);
    return Math.abs(bound.xi()) > clearance ? clearance : Math.max(clearance, zeroLevel);
  }
}
