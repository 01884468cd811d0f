package org.portham.core.response;

import static org.portham.core.algebra.Rounding.EPSILON;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.core.algebra.AccurateSum;
import org.portham.core.algebra.Vectors;

/**
 * The pole of largest real part.
 *
 * <p>A simple pole from the Schur form is corrected by yᴴ(Ax − λx)/yᴴx, with the residual in
 * extended precision, which makes it as accurate as the entries of A allow. For a multiple pole
 * that correction only measures the error, and the pseudospectrum caps it.
 *
 * @param error a bound on the error of the real part
 * @param blur how far the Schur form has this pole, or one that ties with it, from its true place;
 *     the response cannot be evaluated within a few times that
 */
public record RightmostPole(Complex pole, double error, double blur) {

  /** Poles that tie to within rounding differ too little to be worth examining all. */
  private static final int MOST_EXAMINED = 8;

  private record Candidate(Reduction.Block block, Complex value) {}

  static Optional<RightmostPole> of(Reduction reduction) {
    List<Candidate> candidates =
        reduction.blocks().stream()
            .flatMap(
                block ->
                    block.resolvent().eigenvalues().stream()
                        .filter(value -> value.imaginary() >= 0)
                        .map(value -> new Candidate(block, value)))
            .sorted(Comparator.comparingDouble(candidate -> -candidate.value().real()))
            .limit(MOST_EXAMINED)
            .toList();
    RightmostPole best = null;
    double doubt = 0;
    double blur = 0;
    for (Candidate candidate : candidates) {
      // A pole of a much larger block may be further right than it was computed.
      double own =
          candidate.block().a().rows() == 1 ? 0 : 16 * EPSILON * candidate.block().a().norm();
      if (best != null && candidate.value().real() + Math.max(doubt, own) < best.pole.real()) {
        continue;
      }
      RightmostPole examined = examine(candidate.block(), candidate.value());
      doubt =
          Math.max(
              doubt,
              4 * (Math.abs(examined.pole.real() - candidate.value().real()) + examined.error));
      blur = Math.max(blur, examined.blur);
      best = best == null || examined.pole.real() > best.pole.real() ? examined : best;
    }
    return best == null
        ? Optional.empty()
        : Optional.of(new RightmostPole(best.pole, best.error, blur));
  }

  private static RightmostPole examine(Reduction.Block block, Complex computed) {
    Matrix a = block.a();
    if (a.rows() == 1) {
      return new RightmostPole(a.get(0, 0), EPSILON * Math.abs(a.real(0, 0)), 0);
    }
    Resolvent resolvent = block.resolvent();
    Matrix start = Vectors.generic(a.rows());
    // The embedding of a complex A has the conjugate of each pole too; only the true one resonates.
    Complex near = resolvent.justRightOf(computed);
    boolean mirrored =
        !a.isReal()
            && resolvent.solve(near.conjugate(), start).norm()
                > resolvent.solve(near, start).norm();
    Complex value = mirrored ? computed.conjugate() : computed;
    Resolvent.Eigenspace space = resolvent.eigenspace(value, 1);
    Matrix x = space.right();
    Matrix y = space.left();
    Complex overlap = Vectors.inner(y, x);
    Complex correction =
        new AccurateSum(a.rows()).add(a, x).add(x, value.times(-1)).innerWith(y, 0).over(overlap);
    Matrix dual = y.times(new Complex(1, 0).over(overlap.conjugate()));
    double entries = EPSILON * (Terms.of(dual, a, x).real() + Math.abs(value.real()));
    double gap =
        resolvent.eigenvalues().stream()
            .mapToDouble(other -> other.minus(computed).abs())
            .sorted()
            .toArray()[1];
    if (100 * correction.abs() < gap) {
      return new RightmostPole(
          value.plus(correction),
          entries + 4 * correction.abs() * correction.abs() / gap,
          correction.abs());
    }
    double measured = 4 * (correction.abs() + entries);
    double backward = 4 * EPSILON * a.norm();
    if (measured <= 16 * backward) {
      return new RightmostPole(value, measured, measured / 4);
    }
    double reach = backward;
    while (resolvent.norm(value.plus(new Complex(reach, 0))) * backward > 1) {
      reach *= 2;
    }
    return new RightmostPole(value, measured < 2 * reach ? measured : 2 * reach, backward);
  }
}
