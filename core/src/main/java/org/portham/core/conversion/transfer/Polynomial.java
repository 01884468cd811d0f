package org.portham.core.conversion.transfer;

import static org.portham.core.algebra.Rounding.EPSILON;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.portham.api.Complex;
import org.portham.api.InvalidInputException;
import org.portham.api.UnreliableResultException;
import org.portham.api.spi.Context;

/**
 * A polynomial that is evaluated exactly, so that neither a high degree nor coefficients of 1e200
 * cost any accuracy.
 *
 * @param coefficients from the highest power down
 */
record Polynomial(List<Exact> coefficients) {

  /** A k-fold root is approached by a factor (k − 1)/(k + 1) a sweep. */
  private static final int SWEEPS_PER_DEGREE = 30;

  /** A part of a root this much smaller than the other is what the iteration left of a zero. */
  private static final double LEFT_OVER = 1e-24;

  static Polynomial of(List<Complex> coefficients) {
    return new Polynomial(coefficients.stream().map(Exact::of).toList());
  }

  int degree() {
    return coefficients.size() - 1;
  }

  Exact at(Complex s) {
    return taylor(s, 1).get(0);
  }

  /** The first coefficients in powers of s − centre, from the constant up. */
  List<Exact> taylor(Complex centre, int count) {
    Exact point = Exact.of(centre);
    List<Exact> sums = new ArrayList<>(Collections.nCopies(count, Exact.ZERO));
    for (Exact coefficient : coefficients) {
      for (int k = count - 1; k >= 0; k--) {
        sums.set(k, sums.get(k).times(point).plus(k == 0 ? coefficient : sums.get(k - 1)));
      }
    }
    return sums;
  }

  /**
   * The roots by Aberth's iteration, each to rounding however ill-conditioned it is.
   *
   * @throws UnreliableResultException if they do not converge
   */
  List<Complex> roots(Context context) {
    List<Complex> roots = startingPoints();
    BitSet moving = new BitSet();
    IntStream.range(0, degree()).filter(k -> roots.get(k).abs() != 0).forEach(moving::set);
    for (int sweep = 0; !moving.isEmpty(); sweep++) {
      context.progress("finding the poles");
      if (sweep > SWEEPS_PER_DEGREE * (degree() + 10)) {
        throw new UnreliableResultException("The roots of a denominator did not converge");
      }
      for (int k = moving.nextSetBit(0); k >= 0; k = moving.nextSetBit(k + 1)) {
        Complex step = step(roots.get(k), roots);
        roots.set(k, roots.get(k).minus(step));
        moving.set(k, step.abs() > EPSILON * roots.get(k).abs());
      }
    }
    return roots.stream().map(Polynomial::cleaned).toList();
  }

  private Complex step(Complex root, List<Complex> roots) {
    if (!Double.isFinite(root.abs())) {
      throw new InvalidInputException("a pole lies beyond the range of a double");
    }
    List<Exact> local = taylor(root, 2);
    Complex one = new Complex(1, 0);
    Complex slope = local.get(0).isZero() ? one.times(Double.NaN) : local.get(1).over(local.get(0));
    if (!Double.isFinite(slope.abs())) {
      return one.times(0);
    }
    for (Complex other : roots) {
      if (root.minus(other).abs() != 0) {
        slope = slope.minus(one.over(root.minus(other)));
      }
    }
    return one.over(slope);
  }

  /** On circles whose radii the Newton polygon gives; roots at the origin are exact. */
  private List<Complex> startingPoints() {
    List<Complex> points = new ArrayList<>();
    int from = 0;
    while (from < degree()) {
      int to = degree();
      double steepest = Double.NEGATIVE_INFINITY;
      for (int k = from + 1; k <= degree(); k++) {
        double slope =
            (coefficients.get(k).magnitude() - coefficients.get(from).magnitude())
                / (double) (k - from);
        if (!coefficients.get(k).isZero() && slope >= steepest) {
          steepest = slope;
          to = k;
        }
      }
      for (int k = from; k < to; k++) {
        // The offset keeps the points off every line of symmetry.
        double angle = 2 * Math.PI * k / (to - from) + 0.7 + from;
        points.add(new Complex(Math.cos(angle), Math.sin(angle)).times(Math.pow(2, steepest)));
      }
      from = to;
    }
    return points;
  }

  private static Complex cleaned(Complex root) {
    double least = LEFT_OVER * root.abs();
    return new Complex(
        Math.abs(root.real()) <= least ? 0 : root.real(),
        Math.abs(root.imaginary()) <= least ? 0 : root.imaginary());
  }
}
