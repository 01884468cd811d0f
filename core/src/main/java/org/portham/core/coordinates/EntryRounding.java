package org.portham.core.coordinates;

import static org.portham.core.algebra.Rounding.EPSILON;

import org.jspecify.annotations.Nullable;
import org.portham.api.Matrix;
import org.portham.api.Model;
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
 */
public final class EntryRounding {
  private final PreparedModel prepared;
  private final Algebra algebra;
  private @Nullable Matrix inverse;

  public EntryRounding(PreparedModel prepared, Algebra algebra) {
    this.prepared = prepared;
    this.algebra = algebra;
  }

  /** How many roundings an entry is taken to carry. */
  public double roundings() {
    return Rounding.ofComputedEntry(prepared.given().states() + prepared.given().ports());
  }

  /** The port power of a signal in working coordinates, from the owner's entries. */
  public PortPower power(double xi, double omega, PortPower.Signal working) {
    return PortPower.of(owners(), xi, omega, asOwners(working));
  }

  /** How far 2 Re λ moves. */
  public double of(Pole pole) {
    double working = Math.max(2 * pole.error(), EPSILON * pole.value().abs());
    double skew = prepared.skew();
    if (skew == 1) {
      return working;
    }
    // The skew bounds what the owner's basis adds. The eigenvectors tell, if the pole is simple.
    Resolvent.Eigenspace space = prepared.response().resolvent().eigenspace(pole.value(), 1);
    double overlap = Vectors.inner(space.left(), space.right()).abs();
    if (!(overlap > 0)) {
      return skew * skew * working;
    }
    PortPower.Signal mode =
        asOwners(new PortPower.Signal(Matrix.zeros(0, 1), space.right(), space.left()));
    double measured =
        PortPower.of(Model.ofMatrix(owners().a()), 0, 0, mode).sensitivity() / overlap;
    return Math.max(working, Math.min(skew * skew * working, measured));
  }

  /** How far T(s) moves, in the Frobenius norm. */
  public double of(ResponseSample sample) {
    Matrix outOf = prepared.response().resolvent().outOf();
    Matrix ports = Matrix.identity(prepared.given().ports());
    PortPower.Signal all =
        asOwners(
            new PortPower.Signal(
                ports, outOf.times(sample.states()), outOf.times(sample.costates())));
    PortPower.Signal sizes =
        new PortPower.Signal(rowNorms(ports), rowNorms(all.state()), rowNorms(all.costate()));
    return PortPower.of(owners(), 0, 0, sizes).sensitivity() / 2;
  }

  /** Balancing changes no entry's relative rounding, so without a skew the working model serves. */
  private Model owners() {
    return prepared.skew() == 1 ? prepared.working().model() : prepared.given();
  }

  private PortPower.Signal asOwners(PortPower.Signal working) {
    if (prepared.skew() == 1) {
      return working;
    }
    Matrix t = prepared.working().transformation();
    if (inverse == null) {
      inverse = algebra.divideByUpper(Matrix.identity(t.rows()), t);
    }
    return new PortPower.Signal(
        working.input(),
        inverse.times(working.state()),
        working.costate().adjoint().times(t).adjoint());
  }

  private static Matrix rowNorms(Matrix a) {
    return Matrix.generate(a.rows(), 1, (i, j) -> a.block(i, 0, 1, a.columns()).norm());
  }
}
