package org.portham.core.coordinates;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.portham.api.Matrix;
import org.portham.core.algebra.Algebra;
import org.portham.core.algebra.Components;
import org.portham.core.algebra.Rounding;

/**
 * Scales the states so that each has equal weight in its row and its column of [A B; C 0].
 *
 * <p>This is Osborne's iteration, with three changes. The diagonal counts on both sides, so that
 * couplings already smaller than it are left alone. Each decoupled subsystem has its B and C
 * brought to one size, which single states cannot do against a strong A. And steps are over-relaxed
 * and rounded only at the end, because on a long chain a small factor per link adds up to a huge
 * one.
 */
final class Balancing {
  private static final long ENTRY_VISITS = 20_000_000;
  private static final int FEWEST_SWEEPS = 12;

  /** The squared moduli off the diagonal in one row or column. */
  private static final class Line {
    final int[] states;
    final double[] squares;

    Line(double[] moduli, int diagonal) {
      int[] found = new int[moduli.length];
      int count = 0;
      for (int k = 0; k < moduli.length; k++) {
        if (k != diagonal && moduli[k] != 0) {
          moduli[count] = square(moduli[k]);
          found[count++] = k;
        }
      }
      states = Arrays.copyOf(found, count);
      squares = Arrays.copyOf(moduli, count);
    }

    double weigh(double[] weights) {
      double sum = 0;
      for (int k = 0; k < states.length; k++) {
        sum += squares[k] * weights[states[k]];
      }
      return sum;
    }
  }

  private final int n;
  private final Line[] rows;
  private final Line[] columns;
  private final double[] diagonal;
  private final double[] input;
  private final double[] output;
  private final List<int[]> subsystems;
  private final double[] weights;
  private final double[] reciprocals;

  Balancing(Matrix a, Matrix b, Matrix c) {
    n = a.rows();
    double unit = 1 / Math.max(Double.MIN_NORMAL, Math.max(a.norm(), Math.max(b.norm(), c.norm())));
    Matrix moduli = Algebra.moduli(a).times(unit);
    rows = lines(moduli.adjoint());
    columns = lines(moduli);
    diagonal = IntStream.range(0, n).mapToDouble(i -> square(moduli.real(i, i))).toArray();
    input = columnSquares(b.adjoint().times(unit));
    output = columnSquares(c.times(unit));
    subsystems = Components.decoupled(a);
    weights = new double[n];
    Arrays.fill(weights, 1);
    reciprocals = weights.clone();
  }

  /**
   * Powers of two d for the new states dᵢ·xᵢ, after as many sweeps as the sparsity of A pays for.
   */
  double[] thoroughScales() {
    long entries = n + Arrays.stream(rows).mapToLong(row -> row.states.length).sum();
    return scales(
        (int) Math.max(FEWEST_SWEEPS, Math.min(20L * n + 50, ENTRY_VISITS / Math.max(1, entries))));
  }

  /**
   * The same after a few sweeps; more would only keep shrinking the couplings of a triangular A.
   */
  double[] roughScales() {
    return scales(FEWEST_SWEEPS);
  }

  private double[] scales(int mostSweeps) {
    double largestStep = 1;
    for (int sweep = 0; sweep < mostSweeps && largestStep > 0.1 / n; sweep++) {
      subsystems.forEach(this::equalizePorts);
      double relaxation = sweep < FEWEST_SWEEPS ? 1 : 2 - 20.0 / (10 + sweep);
      largestStep = 0;
      for (int i = 0; i < n; i++) {
        double row = weights[i] * (rows[i].weigh(reciprocals) + input[i]) + diagonal[i];
        double column = reciprocals[i] * (columns[i].weigh(weights) + output[i]) + diagonal[i];
        double step = (Math.log(column) - Math.log(row)) / 2;
        if (Double.isFinite(step)) {
          largestStep = Math.max(largestStep, Math.abs(step));
          multiply(i, Math.exp(relaxation * step));
        }
      }
    }
    subsystems.forEach(this::equalizePorts);
    return Arrays.stream(weights)
        .map(weight -> Rounding.nearestPowerOfTwo(Math.sqrt(weight)))
        .toArray();
  }

  private void equalizePorts(int[] states) {
    double in = 0;
    double out = 0;
    for (int i : states) {
      in += input[i] * weights[i];
      out += output[i] * reciprocals[i];
    }
    if (in > 0 && out > 0) {
      for (int i : states) {
        multiply(i, Math.sqrt(out) / Math.sqrt(in));
      }
    }
  }

  private void multiply(int state, double factor) {
    // The limits keep X = TᴴT within the range of a double.
    weights[state] = Math.max(1e-280, Math.min(1e280, weights[state] * factor));
    reciprocals[state] = 1 / weights[state];
  }

  private static Line[] lines(Matrix moduli) {
    return IntStream.range(0, moduli.columns())
        .mapToObj(j -> new Line(moduli.column(j).toColumnMajor(), j))
        .toArray(Line[]::new);
  }

  private static double[] columnSquares(Matrix a) {
    return IntStream.range(0, a.columns()).mapToDouble(j -> square(a.column(j).norm())).toArray();
  }

  private static double square(double value) {
    return value * value;
  }
}
