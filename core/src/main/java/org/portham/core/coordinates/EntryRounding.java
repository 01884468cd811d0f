package org.portham.core.coordinates;

import static org.portham.core.algebra.Rounding.EPSILON;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.portham.api.Complex;
import org.portham.api.Conversion;
import org.portham.api.Description;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.spi.Context;
import org.portham.core.algebra.Algebra;
import org.portham.core.algebra.Rounding;
import org.portham.core.algebra.Vectors;
import org.portham.core.response.Pole;
import org.portham.core.response.PortPower;
import org.portham.core.response.Resolvent;
import org.portham.core.response.ResponseSample;

/**
 * What one rounding of each of the owner's entries does to a pole or to the response at one point.
 * That is the only excuse for a violation or an error there: what rounding does elsewhere is none.
 *
 * <p>Where E was divided out, both the owner's entries and those of the quotient have been rounded,
 * and the larger effect counts.
 */
public final class EntryRounding {
  private final PreparedModel prepared;
  private final Conversion origin;
  private final Algebra algebra;
  private @Nullable Matrix inverse;
  private @Nullable List<Equations> equations;

  /** The owner's descriptor model, and the map E⁻ᴴ from costates to those of its equations. */
  private record Equations(Description.Descriptor descriptor, Matrix costates) {}

  public EntryRounding(PreparedModel prepared, Context context) {
    this.prepared = prepared;
    this.origin = Origin.of(prepared.given(), context);
    this.algebra = Algebra.of(context);
  }

  /** How many roundings an entry is taken to carry. */
  public double roundings() {
    return Rounding.ofComputedEntry(prepared.given().states() + prepared.given().ports());
  }

  /** The port power of a signal in working coordinates, from the owner's entries. */
  public PortPower power(double xi, double omega, PortPower.Signal working) {
    PortPower.Signal signal = asGiven(working);
    PortPower power = PortPower.of(prepared.given(), xi, omega, signal);
    double undivided = ofEquations(PortPower.point(xi, omega), signal, UnaryOperator.identity());
    return new PortPower(power.value(), power.rounding(), Math.max(power.sensitivity(), undivided));
  }

  /** How far 2 Re λ moves. */
  public double of(Pole pole) {
    double working = Math.max(2 * pole.error(), EPSILON * pole.value().abs());
    double skew = prepared.skew();
    if (skew == 1 && equations().isEmpty()) {
      return working;
    }
    // The skew bounds what the owner's basis adds. The eigenvectors tell, if the pole is simple.
    Resolvent.Eigenspace space = prepared.response().resolvent().eigenspace(pole.value(), 1);
    double overlap = Vectors.inner(space.left(), space.right()).abs();
    if (!(overlap > 0)) {
      return skew * skew * working;
    }
    PortPower.Signal mode =
        asGiven(
            new PortPower.Signal(
                Matrix.zeros(prepared.given().ports(), 1), space.right(), space.left()));
    double inBasis = PortPower.of(prepared.given(), 0, 0, mode).sensitivity() / overlap;
    double undivided = ofEquations(pole.value(), mode, UnaryOperator.identity()) / overlap;
    double ofDoublePole = Math.sqrt(EPSILON) * prepared.response().frequencyScale();
    return Math.max(
        Math.max(working, Math.min(skew * skew * working, inBasis)),
        Math.min(undivided, ofDoublePole));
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
    double divided = PortPower.of(prepared.given(), 0, 0, sizesOf(all)).sensitivity();
    return Math.max(divided, ofEquations(sample.s(), all, EntryRounding::sizesOf)) / 2;
  }

  /** The sensitivity of the port power to the entries of E, A, B, C and D; zero without an E. */
  private double ofEquations(
      Complex s, PortPower.Signal given, UnaryOperator<PortPower.Signal> summary) {
    double sensitivity = 0;
    for (Equations owners : equations()) {
      PortPower.Signal signal =
          summary.apply(
              new PortPower.Signal(
                  given.input(), given.state(), owners.costates.times(given.costate())));
      PortPower.Signal ofStates =
          new PortPower.Signal(Matrix.zeros(0, 1), signal.state(), signal.costate());
      sensitivity +=
          PortPower.of(owners.descriptor.model(), 0, 0, signal).sensitivity()
              + s.abs()
                  * PortPower.of(Model.ofMatrix(owners.descriptor.e()), 0, 0, ofStates)
                      .sensitivity();
    }
    return sensitivity;
  }

  private List<Equations> equations() {
    if (equations == null) {
      Matrix identity = Matrix.identity(prepared.given().states());
      equations =
          descriptor().stream()
              .filter(owners -> identity.rows() > 0)
              .flatMap(
                  owners ->
                      algebra.solve(owners.e().adjoint(), identity).stream()
                          .map(costates -> new Equations(owners, costates)))
              .toList();
    }
    return equations;
  }

  /**
   * The way back multiplies by E again, which gives the owner's entries closely enough for their
   * sizes.
   */
  private Optional<Description.Descriptor> descriptor() {
    return origin.keeps() == Conversion.Keeps.STATES
            && origin.inverse().apply(origin.model()) instanceof Description.Descriptor owners
            && owners.model().states() == origin.model().states()
        ? Optional.of(owners)
        : Optional.empty();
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

  /** One signal with the size that each entry has over all the ports. */
  private static PortPower.Signal sizesOf(PortPower.Signal all) {
    return new PortPower.Signal(
        rowNorms(all.input()), rowNorms(all.state()), rowNorms(all.costate()));
  }

  private static Matrix rowNorms(Matrix a) {
    return Matrix.generate(a.rows(), 1, (i, j) -> a.block(i, 0, 1, a.columns()).norm());
  }
}
