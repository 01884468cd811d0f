package org.portham.core.coordinates;

import static org.portham.core.algebra.Rounding.EPSILON;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.api.spi.Context;
import org.portham.core.algebra.Algebra;
import org.portham.core.algebra.Rounding;
import org.portham.core.algebra.Vectors;
import org.portham.core.response.Pole;
import org.portham.core.response.PortPower;
import org.portham.core.response.Resolvent;
import org.portham.core.response.ResponseSample;
import org.portham.core.response.Sensitivity;

/**
 * What one rounding of each of the owner's entries does to a pole or to the response at one point.
 * That is the only excuse for a violation or an error there: what rounding does elsewhere is none.
 *
 * <p>Where the model was computed from {@link OwnersEntries other matrices}, both those and its own
 * entries have been rounded, and the larger effect counts.
 */
public final class EntryRounding {
  private final PreparedModel prepared;
  private final Optional<OwnersEntries> owners;
  private final Algebra algebra;
  private @Nullable Matrix inverse;

  public EntryRounding(PreparedModel prepared, Context context) {
    this(prepared, Origin.entriesOf(prepared.given(), context), Algebra.of(context));
  }

  EntryRounding(PreparedModel prepared, Optional<OwnersEntries> owners, Algebra algebra) {
    this.prepared = prepared;
    this.owners = owners;
    this.algebra = algebra;
  }

  /** How many roundings an entry is taken to carry. */
  public double roundings() {
    return Rounding.ofComputedEntry(prepared.given().states() + prepared.given().ports());
  }

  /** The port power of a signal in working coordinates, from the owner's entries. */
  public PortPower power(double xi, double omega, PortPower.Signal working) {
    return power(xi, PortPower.point(xi, omega), working);
  }

  /** The same with the response read at any point s. */
  public PortPower power(double xi, Complex s, PortPower.Signal working) {
    PortPower.Signal signal = asGiven(working);
    PortPower power = PortPower.at(prepared.given(), xi, s, signal);
    return new PortPower(
        power.value(), power.rounding(), power.sensitivity().max(ofOwners(s, signal)));
  }

  /**
   * How much of a negative power rounding explains. A dip that is moved along the axis changes the
   * power in proportion to its slope, so at its bottom only the real part of the change counts.
   *
   * @param sensitivity that of the {@link #power} of this signal
   */
  public double excuse(Sensitivity sensitivity, PortPower.Signal working) {
    Complex slope = Vectors.inner(working.costate(), working.state());
    return sensitivity.max(ofDiagonal(working)).realWith(Math.abs(slope.imaginary()) / slope.abs());
  }

  /** How much of a positive 2 Re λ rounding explains, which is at most {@link #of(Pole)}. */
  public double excuse(Pole pole) {
    double gap = prepared.response().resolvent().gapAt(pole.value());
    // A move along the axis changes the real part to second order, by its square over the gap.
    return of(pole, this::ofDiagonal, moved -> moved.realWith(roundings() * moved.modulus() / gap));
  }

  /** How far 2λ moves. */
  public double of(Pole pole) {
    return of(pole, mode -> Sensitivity.NONE, Sensitivity::modulus);
  }

  private double of(
      Pole pole,
      Function<PortPower.Signal, Sensitivity> leastFor,
      ToDoubleFunction<Sensitivity> part) {
    double working = Math.max(2 * pole.error(), EPSILON * pole.value().abs());
    double skew = prepared.skew();
    if (skew == 1 && owners.isEmpty()) {
      return working;
    }
    // The skew bounds what the owner's basis adds. The eigenvectors tell, if the pole is simple.
    Resolvent.Eigenspace space = prepared.response().resolvent().eigenspace(pole.value(), 1);
    Complex overlap = Vectors.inner(space.left(), space.right());
    if (!(overlap.abs() > 0)) {
      return skew * skew * working;
    }
    PortPower.Signal mode =
        new PortPower.Signal(
            Matrix.zeros(prepared.given().ports(), 1),
            space.right().times(overlap.conjugate().times(1 / overlap.abs())),
            space.left());
    PortPower.Signal given = asGiven(mode);
    Sensitivity least = leastFor.apply(mode);
    ToDoubleFunction<Sensitivity> moved =
        terms -> part.applyAsDouble(terms.max(least).times(1 / overlap.abs()));
    Sensitivity ofEntries = Sensitivity.of(prepared.given(), given);
    double inBasis = moved.applyAsDouble(ofEntries);
    // The basis may mix a slow pole with fast ones, whose rounding it then shares. A double pole
    // moves by the root of that times the coupling of its states.
    double fastest = prepared.response().frequencyScale();
    double ofSkew = Math.max(skew * skew * working, Math.sqrt(ofEntries.modulus() * fastest));
    double undivided = moved.applyAsDouble(ofOwners(pole.value(), given));
    double ofDoublePole =
        Math.sqrt(EPSILON) * skew * Math.max(fastest, owners.map(OwnersEntries::rate).orElse(0.0));
    return Math.max(
        Math.max(working, Math.min(ofSkew, inBasis)), Math.min(undivided, ofDoublePole));
  }

  /** How far T(s) moves, in the Frobenius norm. */
  public double of(ResponseSample sample) {
    Matrix outOf = prepared.response().resolvent().outOf();
    PortPower.Signal all =
        asGiven(
            new PortPower.Signal(
                Matrix.identity(prepared.given().ports()),
                outOf.times(sample.states()),
                outOf.times(sample.costates())));
    Sensitivity own = OwnersEntries.of(prepared.given()).sensitivity(sample.s(), all);
    return own.max(ofOwners(sample.s(), all)).modulus() / 2;
  }

  /** How far λmin(D + Dᴴ) moves, beyond the rounding of D itself. */
  public double ofDirectTerm() {
    return owners
        .map(
            entries ->
                entries.ofDirectTerm(
                    algebra.lowestEigenvector(prepared.given().d().hermitianPart())))
        .orElse(0.0);
  }

  private Sensitivity ofDiagonal(PortPower.Signal working) {
    return Sensitivity.ofCancelledDiagonal(prepared.working().model().a(), working);
  }

  private Sensitivity ofOwners(Complex s, PortPower.Signal given) {
    return owners.map(entries -> entries.sensitivity(s, given)).orElse(Sensitivity.NONE);
  }

  private PortPower.Signal asGiven(PortPower.Signal working) {
    Matrix t = prepared.working().transformation();
    if (prepared.skew() == 1) {
      // Balancing alone: T is diagonal.
      double[] scales = IntStream.range(0, t.rows()).mapToDouble(i -> t.real(i, i)).toArray();
      return new PortPower.Signal(
          working.input(),
          Algebra.scaleRows(
              Arrays.stream(scales).map(scale -> 1 / scale).toArray(), working.state()),
          Algebra.scaleRows(scales, working.costate()));
    }
    if (inverse == null) {
      inverse = algebra.divideByUpper(Matrix.identity(t.rows()), t);
    }
    return new PortPower.Signal(
        working.input(),
        inverse.times(working.state()),
        working.costate().adjoint().times(t).adjoint());
  }
}
