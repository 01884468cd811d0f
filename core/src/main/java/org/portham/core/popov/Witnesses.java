package org.portham.core.popov;

import static org.portham.core.response.BracketRules.LEAST_SLOPE;

import org.portham.core.coordinates.EntryRounding;
import org.portham.core.margin.BracketCheck.Witness;
import org.portham.core.margin.Sample;
import org.portham.core.response.Contour;
import org.portham.core.response.PortPower;

/** What shows that Ξ is at most a level, on the axis or on the circle. */
public final class Witnesses {
  /** The factor between the typical effect of rounding and a bound on it. */
  public static final double RESERVE = 4;

  public static final Witness NONE = new Witness(false, Double.NaN, 0);

  private Witnesses() {}

  /** γ from the working model, and again from the owner's entries. */
  public static Witness onContour(
      Contour contour, PopovFunction popov, EntryRounding rounding, double xi, double position) {
    PopovFunction.Refined refined = popov.accuratelyAt(xi, position);
    Sample sample = refined.sample();
    if (!Double.isFinite(sample.value() + sample.error())) {
      return NONE;
    }
    PortPower given = rounding.power(xi, contour.point(xi, position), refined.signal());
    double sensitivity = given.sensitivity().modulus();
    // A point of the circle is itself rounded, which the sample's error includes.
    double moved = Math.max(sensitivity, contour == Contour.CIRCLE ? sample.error() : 0);
    return new Witness(
        !sample.isPositive() && given.value() <= RESERVE * (sensitivity + sample.error()),
        sample.value(),
        moved / Math.max(LEAST_SLOPE, Math.abs(sample.xiSlope())));
  }
}
