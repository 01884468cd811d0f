package org.portham.testkit.internal.judge;

import java.util.List;
import java.util.Optional;
import org.portham.api.Bracket;
import org.portham.api.Passivity;
import org.portham.api.Radius;
import org.portham.api.Realization;
import org.portham.api.Verdict;
import org.portham.testkit.internal.physical.PhysicalCase;
import org.portham.testkit.internal.physical.Variant;
import org.portham.testkit.internal.precise.Pencil;
import org.portham.testkit.internal.precise.Poles;

/**
 * Looks for faults in the results for one case. It evaluates the owner's description in 32 digits,
 * at frequencies of its own, so a fault between those frequencies escapes it. Each method gives the
 * first fault found, or nothing if the result is right.
 */
final class Judge {
  /**
   * A result is blamed only for what exceeds so many roundings of each entry of the model. A stable
   * computation on 50 states makes errors of about that many.
   */
  static final double ROUNDINGS = 64;

  /** The relative accuracy that is promised for a response and for a radius. */
  static final double PROMISE = 1e-6;

  private final PhysicalCase subject;
  private final BracketRules brackets;
  private final BandRules bands;
  private final RealizationRules realizations;

  Judge(PhysicalCase subject) {
    this.subject = subject;
    Pencil pencil = Pencil.of(subject.description());
    Poles poles = pencil.poles();
    List<Double> frequencies = poles.frequencies();
    subject.plantedFrequency().ifPresent(frequencies::add);
    brackets = new BracketRules(pencil, poles, frequencies);
    bands = new BandRules(pencil, frequencies);
    realizations = new RealizationRules(pencil, frequencies);
  }

  /** Judges the verdict, the bracket, the claim of stability and the bands. */
  Optional<String> faultIn(Passivity result) {
    return faultIn(result.margin().bracket())
        .or(() -> faultInStability(result.stable()))
        .or(
            () ->
                result.verdict() == Verdict.NOT_PASSIVE
                    ? bands.faultIn(result.bands(), subject.plantedFrequency())
                    : faultIf(!result.bands().isEmpty(), "bands: a passive model has none"));
  }

  /** Judges the verdict and both ends. */
  Optional<String> faultIn(Bracket bracket) {
    boolean planted = subject.variant() != Variant.PASSIVE;
    boolean refused = Verdict.of(bracket) == Verdict.NOT_PASSIVE;
    return faultIf(
            planted && !refused,
            "verdict: %s in spite of the planted violation, with [%s, %s]",
            Verdict.of(bracket),
            bracket.lower(),
            bracket.upper())
        .or(() -> refused && !planted ? brackets.faultInRefusal(bracket) : Optional.empty())
        .or(() -> brackets.faultInUpperEnd(bracket))
        .or(() -> brackets.faultInLowerEnd(bracket.lower()));
  }

  /** Judges the structure, the radius, the response and the reported error, but not the bracket. */
  Optional<String> faultIn(Realization result) {
    return realizations.faultIn(result);
  }

  /** Judges the radius of the model as given, which no realization's radius Ξ/2 can be below. */
  Optional<String> faultIn(Radius result, Bracket bracket) {
    double radius = result.radius();
    double norm = result.perturbation().systemMatrix().norm();
    return faultIf(
            !(0 <= result.lower()
                && result.lower() <= radius
                && radius <= (1 + PROMISE) * bracket.upper() / 2),
            "radius: [%s, %s] does not lie between 0 and xiUpper/2 = %s",
            result.lower(),
            radius,
            bracket.upper() / 2)
        .or(
            () ->
                faultIf(
                    !(Math.abs(norm - radius) <= PROMISE * radius),
                    "radius: %s, but its perturbation has the norm %s",
                    radius,
                    norm));
  }

  private Optional<String> faultInStability(boolean stable) {
    return subject.variant() == Variant.UNSTABLE
        ? faultIf(stable, "stability: called stable in spite of the planted pole")
        : faultIf(
            !stable && !brackets.hasUnstablePole(),
            "stability: called unstable, but no pole is so beyond its rounding");
  }

  @SuppressWarnings("AnnotateFormatMethod") // The testkit does without Error Prone's annotations.
  static Optional<String> faultIf(boolean broken, String format, Object... figures) {
    return broken ? Optional.of(format.formatted(figures)) : Optional.empty();
  }
}
