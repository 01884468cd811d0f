package org.portham.testkit.internal.judge;

import static org.portham.testkit.internal.judge.Judge.PROMISE;
import static org.portham.testkit.internal.judge.Judge.ROUNDINGS;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.portham.api.Band;
import org.portham.api.Complex;
import org.portham.testkit.internal.precise.Measured;
import org.portham.testkit.internal.precise.Pencil;
import org.portham.testkit.internal.precise.Response;

/** The claim that γ(0, ω) is negative on the bands and nowhere else. */
final class BandRules {
  private final Pencil pencil;
  private final List<Double> frequencies;

  BandRules(Pencil pencil, List<Double> frequencies) {
    this.pencil = pencil;
    this.frequencies = frequencies;
  }

  Optional<String> faultIn(List<Band> bands, OptionalDouble planted) {
    if (planted.isPresent()
        && bands.stream().noneMatch(band -> holds(band, planted.getAsDouble()))) {
      return Optional.of(
          "bands: none of %s holds the planted %s".formatted(bands, planted.getAsDouble()));
    }
    double end = 0;
    for (Band band : bands) {
      if (!(end <= band.from() && band.from() <= band.to())) {
        return Optional.of("bands: %s are out of order".formatted(bands));
      }
      end = band.to();
    }
    return bands.stream()
        .flatMap(band -> faultInside(band).stream())
        .findFirst()
        .or(
            () ->
                frequencies.stream()
                    .filter(omega -> bands.stream().noneMatch(band -> holds(band, omega)))
                    .flatMap(omega -> faultOutside(omega).stream())
                    .findFirst());
  }

  /** A band may pass through places where rounding hides the sign, but is negative somewhere. */
  private Optional<String> faultInside(Band band) {
    List<Double> inside =
        Stream.concat(middle(band), frequencies.stream().filter(omega -> holds(band, omega)))
            .toList();
    boolean negative = false;
    for (double omega : inside) {
      Measured gamma = pencil.gamma(0, omega);
      if (gamma.isPositive(ROUNDINGS)) {
        return Optional.of("bands: inside %s, gamma(0, %s) = %s".formatted(band, omega, gamma));
      }
      negative |= gamma.value() < 0;
    }
    return Judge.faultIf(!negative, "bands: gamma is not negative in the middle of %s", band);
  }

  /** The edge of a band is uncertain, so only what is as deep as a planted dip counts as missed. */
  private Optional<String> faultOutside(double omega) {
    Optional<Response> response = pencil.responseAt(new Complex(0, omega));
    return response
        .map(Response::leastPower)
        .filter(gamma -> gamma.isNegative(ROUNDINGS))
        .filter(gamma -> gamma.value() < -PROMISE * response.orElseThrow().gain())
        .map(gamma -> "bands: outside all of them, gamma(0, %s) = %s".formatted(omega, gamma));
  }

  private static Stream<Double> middle(Band band) {
    if (Double.isInfinite(band.to())) {
      return band.from() == 0 ? Stream.empty() : Stream.of(2 * band.from());
    }
    return Stream.of(band.from() == 0 ? band.to() / 2 : Math.sqrt(band.from() * band.to()));
  }

  private static boolean holds(Band band, double omega) {
    return band.from() <= omega && omega <= band.to();
  }
}
