package org.portham.regularizers;

import java.util.ArrayList;
import java.util.List;
import org.portham.api.Matrix;

/**
 * The shortest vector x with nₖ·x ≥ bₖ for unit normals nₖ. It is x = Σ wₖnₖ for the weights w ≥ 0
 * that minimize wᵀGw/2 − bᵀw, where G holds the products of the normals. Those are found by Lawson
 * and Hanson's active-set method.
 */
final class ShortestVector {

  /** Added to the diagonal of G, above its rounding, so that parallel normals leave it definite. */
  private static final double RIDGE = 1e-12;

  /**
   * A constraint holds if it misses by this share of the largest bound: a little over the ridge.
   */
  private static final double NEGLIGIBLE = 1e-11;

  /** The method seldom takes in a constraint twice; this ends a cycle caused by rounding. */
  private static final int MOST_VISITS = 3;

  private final double[][] products;
  private final double[] bounds;
  private final double[] weights;
  private final List<Integer> active = new ArrayList<>();

  /** The rows of the lower Cholesky factor of G on the active constraints. */
  private final List<double[]> factor = new ArrayList<>();

  private ShortestVector(Matrix products, double[] bounds) {
    this.products = products.toRows();
    this.bounds = bounds;
    this.weights = new double[bounds.length];
  }

  /** The weights, which are zero for the constraints that do not bind. */
  static double[] weights(Matrix products, double[] bounds) {
    ShortestVector problem = new ShortestVector(products, bounds);
    for (int count = 0; count < MOST_VISITS * bounds.length; count++) {
      int worst = problem.mostViolated();
      if (worst < 0) {
        break;
      }
      problem.active.add(worst);
      problem.settle();
    }
    return problem.weights;
  }

  private int mostViolated() {
    int worst = -1;
    double most = 0;
    for (double bound : bounds) {
      most = Math.max(most, NEGLIGIBLE * bound);
    }
    for (int k = 0; k < bounds.length; k++) {
      double missing = bounds[k];
      for (int other : active) {
        missing -= products[k][other] * weights[other];
      }
      if (weights[k] == 0 && missing > most) {
        most = missing;
        worst = k;
      }
    }
    return worst;
  }

  /** Makes the active constraints tight, and releases those whose weights reach zero on the way. */
  private void settle() {
    while (true) {
      double[] tight = tightWeights();
      double share = 1;
      int blocking = -1;
      for (int i = 0; i < tight.length; i++) {
        double weight = weights[active.get(i)];
        double reach = weight == 0 ? 0 : weight / (weight - tight[i]);
        if (tight[i] <= 0 && reach <= share) {
          share = reach;
          blocking = i;
        }
      }
      for (int i = 0; i < tight.length; i++) {
        weights[active.get(i)] += share * (tight[i] - weights[active.get(i)]);
      }
      if (blocking < 0) {
        return;
      }
      weights[active.remove(blocking)] = 0;
      factor.subList(blocking, factor.size()).clear();
    }
  }

  /** Solves Gw = b on the active constraints, after extending the factor to all of them. */
  private double[] tightWeights() {
    while (factor.size() < active.size()) {
      int last = factor.size();
      double[] row = forward(products[active.get(last)], last);
      double pivot = 1 + RIDGE;
      for (int i = 0; i < last; i++) {
        pivot -= row[i] * row[i];
      }
      row[last] = Math.sqrt(Math.max(pivot, RIDGE));
      factor.add(row);
    }
    double[] partial = forward(bounds, active.size());
    double[] solution = new double[active.size()];
    for (int i = solution.length - 1; i >= 0; i--) {
      double[] row = factor.get(i);
      solution[i] = partial[i] / row[i];
      for (int j = 0; j < i; j++) {
        partial[j] -= row[j] * solution[i];
      }
    }
    return solution;
  }

  /** Forward substitution with the first rows of the factor, with room for one entry more. */
  private double[] forward(double[] values, int rows) {
    double[] solution = new double[rows + 1];
    for (int i = 0; i < rows; i++) {
      double[] row = factor.get(i);
      double sum = values[active.get(i)];
      for (int j = 0; j < i; j++) {
        sum -= row[j] * solution[j];
      }
      solution[i] = sum / row[i];
    }
    return solution;
  }
}
