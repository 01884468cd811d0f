package org.portham.cli.output.text;

import java.util.List;
import org.portham.api.Band;
import org.portham.api.Bracket;
import org.portham.api.Complex;
import org.portham.api.CrossingMethod;
import org.portham.api.Dimensions;
import org.portham.api.Limit;
import org.portham.api.Margin;
import org.portham.api.Passivity;
import org.portham.api.Verdict;
import org.portham.api.Work;

/** A margin in words. */
public record MarginText(Margin margin, Dimensions model, double tolerance) {
  private static final int MOST_BANDS_SHOWN = 10;

  /** For a command that needs a passive model: why this one is not, and what to do. */
  public Lines refusal(String result) {
    return summary()
        .addAll(work())
        .add(
            "Result",
            "none: "
                + result
                + "; '"
                + (model.ports() == 0 ? "stabilize" : "passivate")
                + "' repairs it");
  }

  /** The verdict, Ξ, the radius and what limits them. */
  public Lines summary() {
    Bracket bracket = margin.bracket();
    Lines lines =
        new Lines()
            .add("Verdict", verdict() + " (" + Numbers.size(model) + words().suffix() + ")")
            .addAll(InfinityText.of(margin.atInfinity(), model))
            .add(
                "Margin Xi",
                margin.finiteVerdict() == Verdict.PASSIVE
                    ? "0 to within rounding, between "
                        + Numbers.rough(bracket.lower())
                        + " and "
                        + Numbers.rough(bracket.upper())
                    : Numbers.precise(margin.xi())
                        + " in a bracket of width "
                        + Numbers.rough(bracket.width()));
    if (margin.finiteVerdict() != Verdict.PASSIVE
        && margin.sensitivity() > tolerance * Math.abs(margin.xi())) {
      lines.add(
          "",
          "but rounding the model's own entries may move it by up to about "
              + Numbers.rough(margin.sensitivity()));
    }
    lines.addAll(KindText.unit(margin.convention().frequencyUnit()));
    return addLimit(lines.add("Radius Xi/2", radius()));
  }

  /** The verdict and Ξ in a few words. */
  public String brief() {
    if (margin.verdict() != margin.finiteVerdict()) {
      return verdict() + " at infinity";
    }
    return verdict()
        + (margin.finiteVerdict() == Verdict.PASSIVE
            ? ""
            : ", Xi = " + Numbers.precise(margin.xi()));
  }

  /** Which providers computed it, and at what cost. */
  public Lines work() {
    Work work = margin.work();
    return new Lines()
        .add(
            "Computed by",
            margin.solver()
                + " on "
                + margin.backend()
                + ", "
                + Numbers.count(work.eigenproblems(), "eigenproblem")
                + (margin.crossingMethod() == CrossingMethod.INTERVALS
                    ? ", proved on " + Numbers.count(work.intervals(), "interval")
                    : "")
                + (work.riccatiSolves() > 0
                    ? ", " + Numbers.count(work.riccatiSolves(), "Riccati solve")
                    : ""));
  }

  /** The peak gain of waves, and where a model is not passive. */
  public static Lines violations(Passivity passivity) {
    Lines lines = new Lines();
    List<Band> bands = passivity.bands();
    KindText words = new KindText(passivity.margin().convention().kind());
    passivity.peakGain().ifPresent(gain -> lines.add("Peak gain", words.peak(gain)));
    if (!passivity.stable()) {
      lines.add("Unstable", "A has a pole " + words.unstable());
    }
    if (passivity.margin().finiteVerdict() == Verdict.NOT_PASSIVE
        && passivity.stable()
        && bands.isEmpty()) {
      lines.add(
          "Violated",
          passivity.margin().bracket().limit() instanceof Limit.Frequency
              ? "at no frequency, but just beyond a pole on "
                  + words.boundary()
                  + ": that pole is multiple, or its residue is not positive"
              : "by so little that no band stands out from rounding");
    }
    for (int k = 0; k < Math.min(bands.size(), MOST_BANDS_SHOWN); k++) {
      lines.add(
          k > 0 ? "" : words.kind().isScattering() ? "Gain above 1" : "Violated",
          words.band(bands.get(k)));
    }
    if (bands.size() > MOST_BANDS_SHOWN) {
      lines.add(
          "",
          "and " + (bands.size() - MOST_BANDS_SHOWN) + " more bands, which 'check --json' lists");
    }
    return lines;
  }

  public String verdict() {
    boolean matrix = model.ports() == 0;
    return switch (margin.verdict()) {
      case STRICTLY_PASSIVE -> matrix ? "stable" : "strictly passive";
      case PASSIVE -> matrix ? "on the edge of stability" : "passive, with no margin";
      case NOT_PASSIVE -> matrix ? "NOT stable" : "NOT passive";
    };
  }

  private KindText words() {
    return new KindText(margin.convention().kind());
  }

  private String radius() {
    boolean matrix = model.ports() == 0;
    String property = matrix ? "stability" : "passivity";
    return switch (margin.finiteVerdict()) {
      case STRICTLY_PASSIVE ->
          Numbers.precise(margin.radius())
              + ": in the best coordinates, no smaller change to "
              + (matrix ? "A" : "A, B, C, D")
              + " ends "
              + property;
      case PASSIVE ->
          margin.bracket().upper() > 0
              ? "0 to within rounding: no realization has a radius above "
                  + Numbers.rough(margin.bracket().upper() / 2)
              : "0: no realization has a positive radius, so an arbitrarily small change can end "
                  + property;
      case NOT_PASSIVE ->
          Numbers.precise(margin.radius())
              + ": "
              + words().shift(matrix)
              + " for r = "
              + Numbers.precise(-margin.radius());
    };
  }

  private Lines addLimit(Lines lines) {
    Limit limit = margin.bracket().limit();
    if (limit instanceof Limit.Frequency frequency) {
      return lines.add("Limited by", "the response at " + words().frequency(frequency.omega()));
    }
    if (limit instanceof Limit.Pole limiting) {
      Complex pole = limiting.pole();
      lines.add(
          "Limited by",
          "the pole at "
              + Numbers.complex(pole)
              + (pole.imaginary() == 0
                  ? ""
                  : ", resonant at " + words().frequency(words().kind().resonanceOf(pole))));
      return margin.limitIsHidden()
          ? lines.add("", "which is hidden from the ports; --minimal removes such states")
          : lines;
    }
    return lines.add("Limited by", "the direct term D, that is the response at infinite frequency");
  }
}
