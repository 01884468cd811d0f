package org.portham.testkit.internal.judge;

import static org.portham.testkit.internal.judge.Judge.ROUNDINGS;
import static org.portham.testkit.internal.judge.Judge.faultIf;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.portham.api.Bracket;
import org.portham.api.Limit;
import org.portham.testkit.internal.precise.Measured;
import org.portham.testkit.internal.precise.Pencil;
import org.portham.testkit.internal.precise.Poles;

/** The claim lower ≤ Ξ ≤ upper. */
final class BracketRules {
  private final Pencil pencil;
  private final Poles poles;
  private final List<Double> frequencies;
  private final List<Measured> poleBounds;

  BracketRules(Pencil pencil, Poles poles, List<Double> frequencies) {
    this.pencil = pencil;
    this.poles = poles;
    this.frequencies = frequencies;
    this.poleBounds = poles.rightmostBounds();
  }

  boolean hasUnstablePole() {
    return poleBounds.stream().anyMatch(bound -> bound.isNegative(1));
  }

  /** Building a model in doubles can spoil it. Then its witness shows more than one rounding. */
  Optional<String> faultInRefusal(Bracket bracket) {
    List<Measured> found = witnesses(bracket.limit(), 0).toList();
    return faultIf(
        found.stream().noneMatch(value -> value.isNegative(1)),
        "verdict: NOT_PASSIVE with xi = %s, but %s shows only %s",
        bracket.estimate(),
        bracket.limit(),
        found.get(0));
  }

  /** γ need not stay negative above its root, and a witness lower in the bracket proves more. */
  Optional<String> faultInUpperEnd(Bracket bracket) {
    if (Stream.of(bracket.upper(), bracket.estimate())
        .flatMap(xi -> witnesses(bracket.limit(), xi))
        .anyMatch(value -> !value.isPositive(ROUNDINGS))) {
      return Optional.empty();
    }
    return Optional.of(
        "upper end: at xiUpper = %s, %s gives %s"
            .formatted(
                bracket.upper(),
                bracket.limit(),
                witnesses(bracket.limit(), bracket.upper()).toList().get(0)));
  }

  /** What the limit gives at ξ; a value that is not positive proves Ξ ≤ ξ. */
  private Stream<Measured> witnesses(Limit limit, double xi) {
    if (limit instanceof Limit.Pole named) {
      // In a cluster the refinement may end on a neighbour of the pole that was meant.
      return Stream.concat(Stream.of(poles.boundNear(named.pole())), poleBounds.stream())
          .map(bound -> bound.minus(xi));
    }
    return Stream.of(
        pencil.gamma(
            xi, limit instanceof Limit.Frequency at ? at.omega() : Double.POSITIVE_INFINITY));
  }

  Optional<String> faultInLowerEnd(double lower) {
    for (Measured bound : poleBounds) {
      if (bound.minus(lower).isNegative(ROUNDINGS)) {
        return Optional.of("lower end: xiLower = %s, but a pole allows %s".formatted(lower, bound));
      }
    }
    List<Double> everywhere = new ArrayList<>(frequencies);
    everywhere.add(Double.POSITIVE_INFINITY);
    if (lower != 0) {
      // Otherwise s = 0 may be a pole.
      everywhere.add(0.0);
    }
    for (double omega : everywhere) {
      Measured gamma = pencil.gamma(lower, omega);
      if (gamma.isNegative(ROUNDINGS)) {
        return Optional.of("lower end: gamma(%s, %s) = %s".formatted(lower, omega, gamma));
      }
    }
    return Optional.empty();
  }
}
