package org.portham.core.response;

import static org.portham.core.algebra.Rounding.EPSILON;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.portham.api.Complex;
import org.portham.core.algebra.Rounding;

/** The poles that decide something, each refined when it is first asked for. */
public final class Poles {
  /** Poles that tie to within rounding differ too little to be worth examining all. */
  private static final int MOST_TIES = 8;

  /** The backward error of a Schur form, in units of ε times the norm, with a reserve. */
  private static final double SCHUR_ERROR = 16;

  /** A pole that was moved to the left may have been moved this many times another's error. */
  private static final double RESERVE = 4;

  private final List<Computed> computed;
  private final ToDoubleFunction<Pole> inherited;

  /** An eigenvalue of the Schur form. */
  private static final class Computed {
    final Reduction.Block block;
    final Complex value;
    private @Nullable Pole refined;

    Computed(Reduction.Block block, Complex value) {
      this.block = block;
      this.value = value;
    }

    Pole refined() {
      if (refined == null) {
        refined = Pole.refined(block, value);
      }
      return refined;
    }

    /** How much further right it may be, if it is well conditioned. */
    double doubt() {
      return block.a().rows() == 1 ? 0 : SCHUR_ERROR * EPSILON * block.norm();
    }
  }

  Poles(Reduction reduction, ToDoubleFunction<Pole> inherited) {
    this.inherited = inherited;
    computed =
        reduction.blocks().stream()
            .flatMap(
                block ->
                    block.resolvent().eigenvalues().stream()
                        .filter(value -> value.imaginary() >= 0)
                        .map(value -> new Computed(block, value)))
            .sorted(Comparator.comparingDouble(pole -> -pole.value.real()))
            .toList();
  }

  /**
   * The pole of largest real part, with the largest displacement of those that tie with it. Empty
   * for a model without states.
   */
  public Optional<Pole> rightmost() {
    Pole best = null;
    double doubt = 0;
    double displacement = 0;
    for (Computed candidate : computed.subList(0, Math.min(MOST_TIES, computed.size()))) {
      if (best != null
          && candidate.value.real() + Math.max(doubt, candidate.doubt()) < best.value().real()) {
        continue;
      }
      Pole pole = candidate.refined();
      double moved = Math.abs(pole.value().real() - candidate.value.real());
      doubt = Math.max(doubt, RESERVE * (moved + pole.error()));
      displacement = Math.max(displacement, pole.displacement());
      best = best == null || pole.value().real() > best.value().real() ? pole : best;
    }
    return best == null
        ? Optional.empty()
        : Optional.of(new Pole(best.value(), best.error(), best.uncertainty(), displacement));
  }

  /** The pole of largest modulus, which limits a discrete-time model; empty without states. */
  public Optional<Pole> outermost() {
    List<Computed> outer =
        computed.stream()
            .sorted(Comparator.comparingDouble(pole -> -pole.value.abs()))
            .limit(MOST_TIES)
            .toList();
    return outer.stream()
        .filter(
            pole ->
                pole.value.abs() + pole.doubt()
                    >= outer.get(0).refined().value().abs() - outer.get(0).refined().displacement())
        .map(Computed::refined)
        .max(Comparator.comparingDouble(pole -> pole.value().abs()))
        .or(() -> outer.stream().findFirst().map(Computed::refined));
  }

  /** Every pole whose real part may be this or more, one of each pair, the rightmost first. */
  public Stream<Pole> rightOf(double realPart) {
    return computed.stream()
        .filter(pole -> pole.value.real() + pole.doubt() >= realPart)
        .map(Computed::refined);
  }

  /** The pole that is nearest to s; empty for a model without states. */
  public Optional<Pole> nearestTo(Complex s) {
    Complex above = new Complex(s.real(), Math.abs(s.imaginary()));
    return computed.stream()
        .min(Comparator.comparingDouble(pole -> pole.value.minus(above).abs()))
        .map(
            pole ->
                pole.block.a().isReal() && s.imaginary() < 0
                    ? pole.refined().conjugate()
                    : pole.refined());
  }

  /** The poles that rounding cannot tell from zero, as far as they are the slowest of all. */
  public List<Pole> atZero() {
    return slowestFirst().map(Computed::refined).takeWhile(this::isZero).toList();
  }

  /** The modulus of the slowest pole that is not {@link #atZero}, if there is one. */
  OptionalDouble slowestRate() {
    return slowestFirst()
        .map(Computed::refined)
        .dropWhile(this::isZero)
        .mapToDouble(pole -> pole.value().abs())
        .findFirst();
  }

  private Stream<Computed> slowestFirst() {
    return computed.stream().sorted(Comparator.comparingDouble(pole -> pole.value.abs()));
  }

  private boolean isZero(Pole pole) {
    return pole.value().abs()
        <= Rounding.ofComputedEntry(computed.size())
            * (pole.uncertainty() + pole.displacement() + inherited.applyAsDouble(pole));
  }
}
