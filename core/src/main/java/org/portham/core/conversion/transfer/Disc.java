package org.portham.core.conversion.transfer;

import java.util.List;
import org.portham.api.Complex;
import org.portham.core.algebra.Rounding;

/**
 * Where a cluster of poles lies. Its local variable is t = (s − centre)/width.
 *
 * @param width the distance over which the cluster's term changes: its damping or its spread
 */
record Disc(Complex centre, double width) {

  /** Poles nearer than this to an axis or to each other, relative to their size, are on it. */
  static final double COINCIDENT = 1e-13;

  /** Takes the place of the damping of a pole on the axis, relative to its frequency. */
  private static final double UNDAMPED_WIDTH = 1e-3;

  /**
   * The disc of a cluster.
   *
   * @param slowest the scale of frequency for a cluster at the origin
   */
  static Disc around(List<Complex> poles, double slowest) {
    Complex first = poles.get(0);
    Complex mean =
        poles.stream()
            .map(pole -> pole.minus(first).times(1.0 / poles.size()))
            .reduce(first, Complex::plus);
    double radius = poles.stream().mapToDouble(pole -> pole.minus(mean).abs()).max().orElseThrow();
    double least = COINCIDENT * Math.max(mean.abs(), radius);
    Complex centre = Math.abs(mean.imaginary()) <= least ? new Complex(mean.real(), 0) : mean;
    double damping = Math.abs(centre.real());
    double width =
        Math.max(
            radius, damping > least ? damping : least > 0 ? UNDAMPED_WIDTH * mean.abs() : slowest);
    return new Disc(centre, Rounding.nearestPowerOfTwo(width));
  }

  Complex local(Complex s) {
    return s.minus(centre).times(1 / width);
  }

  /** A point beside the cluster where its term is strong: on the axis, if the cluster is stable. */
  Complex probe() {
    double real = centre.real() < -width / 2 ? 0 : Math.max(0, centre.real()) + 1.87 * width;
    return new Complex(real, centre.imaginary() + 0.31 * width);
  }
}
