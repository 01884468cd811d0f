package org.portham.core.response;

import static org.portham.core.algebra.Rounding.EPSILON;

import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.core.algebra.AccurateSum;
import org.portham.core.algebra.ExtendedMatrix;
import org.portham.core.algebra.Vectors;

/**
 * A pole, as accurate as the entries of A allow.
 *
 * <p>A simple pole from the Schur form is corrected by yᴴ(Ax − λx)/yᴴx, with the residual in
 * extended precision. For a multiple pole that correction only measures the error, and the
 * pseudospectrum caps it. O(n²).
 *
 * @param error a bound on the error of the real part
 * @param uncertainty how far one rounding of A's entries can move the pole in any direction
 * @param displacement how far the Schur form has the pole from its true place; the response cannot
 *     be evaluated within a few times that
 */
public record Pole(Complex value, double error, double uncertainty, double displacement) {
  /** A pole is simple if its neighbour is this many corrections away. */
  private static final double SEPARATION = 100;

  /** The factor between an estimate to first order and a bound. */
  private static final double RESERVE = 4;

  /** Up to this many backward errors, the pseudospectrum cannot give a much smaller bound. */
  private static final double WELL_CONDITIONED = 16;

  Pole conjugate() {
    return new Pole(value.conjugate(), error, uncertainty, displacement);
  }

  static Pole refined(Reduction.Block block, Complex computed) {
    Matrix a = block.a();
    if (a.rows() == 1) {
      Complex entry = a.get(0, 0);
      return new Pole(entry, EPSILON * Math.abs(entry.real()), EPSILON * entry.abs(), 0);
    }
    Resolvent resolvent = block.resolvent();
    Complex value = resolvent.poleAt(computed);
    Resolvent.Eigenspace space = resolvent.eigenspace(value, 1);
    Matrix x = space.right();
    Matrix y = space.left();
    Complex overlap = Vectors.inner(y, x);
    AccurateSum residual = new AccurateSum(a.rows()).add(a, x).add(x, value.times(-1));
    Complex correction = residual.innerWith(y, 0).over(overlap);
    Terms terms = Terms.of(y.times(new Complex(1, 0).over(overlap.conjugate())), a, x);
    double ofResidual = ExtendedMatrix.ROUNDING * block.norm();
    double entries = EPSILON * (terms.real() + Math.abs(value.real())) + ofResidual;
    double gap = resolvent.gapAt(computed);
    if (SEPARATION * correction.abs() < gap) {
      // The correction may be small by chance, and the residual is not.
      double firstOrder =
          Math.max(correction.abs(), Math.min(residual.value().norm(), gap / SEPARATION));
      double secondOrder = RESERVE * firstOrder * firstOrder / gap;
      return new Pole(
          value.plus(correction),
          entries + secondOrder,
          EPSILON * terms.modulus() + ofResidual + secondOrder,
          correction.abs());
    }
    double measured = RESERVE * (correction.abs() + entries);
    double backward = RESERVE * EPSILON * block.norm();
    if (measured <= WELL_CONDITIONED * backward) {
      return new Pole(value, measured, measured, measured / RESERVE);
    }
    double reach = backward;
    while (resolvent.norm(value.plus(new Complex(reach, 0))) * backward > 1) {
      reach *= 2;
    }
    double error = measured < 2 * reach ? measured : 2 * reach;
    return new Pole(value, error, error, backward);
  }
}
