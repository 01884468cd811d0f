package org.portham.core.radius;

import java.util.function.DoubleFunction;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.core.algebra.Vectors;

/**
 * The vector at which an extreme eigenvalue that is convex or concave in a parameter t &gt; 0 is
 * stationary. Where that eigenvalue is multiple no single eigenvector need be, so the eigenvectors
 * from both sides of the optimum are mixed until their slopes cancel.
 *
 * @param eigenvector the extreme eigenvector at t
 * @param slope for any vector and t, negative if that vector's own optimum lies at a larger t
 */
record BalancePoint(DoubleFunction<Matrix> eigenvector, Slope slope) {
  private static final double WIDTH = 1e-10;
  private static final int MOST_WIDENINGS = 40;

  @FunctionalInterface
  interface Slope {
    double of(Matrix vector, double t);
  }

  record Found(double t, Matrix vector) {}

  /** Searches outwards from a guess; if the slope never turns, returns the last vector tried. */
  Found near(double guess) {
    Found one = at(guess);
    boolean rightwards = slope.of(one.vector, guess) < 0;
    Found other = one;
    double factor = 1.001;
    for (int count = 0; (slope.of(other.vector, other.t) < 0) == rightwards; count++) {
      if (count == MOST_WIDENINGS) {
        return other;
      }
      one = other;
      other = at(rightwards ? one.t * factor : one.t / factor);
      factor = Math.min(Math.pow(factor, 8), 16);
    }
    return rightwards ? narrow(one, other) : narrow(other, one);
  }

  private Found narrow(Found left, Found right) {
    while (right.t - left.t > WIDTH * left.t) {
      Found middle = at(Math.sqrt(left.t) * Math.sqrt(right.t));
      if (slope.of(middle.vector, middle.t) < 0) {
        left = middle;
      } else {
        right = middle;
      }
    }
    // With their phases aligned the two cannot cancel each other.
    Complex overlap = Vectors.inner(right.vector, left.vector);
    Matrix aligned =
        overlap.abs() == 0 ? right.vector : right.vector.times(overlap.times(1 / overlap.abs()));
    double low = 0;
    double high = 1;
    Matrix mixed = left.vector;
    while (high - low > 1e-15) {
      double share = (low + high) / 2;
      mixed = left.vector.times(1 - share).plus(aligned.times(share));
      if (slope.of(mixed, left.t) < 0) {
        low = share;
      } else {
        high = share;
      }
    }
    return new Found(left.t, Vectors.unit(mixed));
  }

  private Found at(double t) {
    return new Found(t, Vectors.unit(eigenvector.apply(t)));
  }
}
