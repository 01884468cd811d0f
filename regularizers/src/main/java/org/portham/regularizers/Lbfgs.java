package org.portham.regularizers;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import org.portham.api.spi.Context;

/**
 * Limited-memory BFGS with a weak Wolfe line search. Each point gives its gradient in its own local
 * coordinates, so the same code serves a vector space and a group of matrices.
 */
record Lbfgs(Context context, String activity) {
  private static final int MEMORY = 30;
  private static final int MOST_TRIALS = 40;

  /** It has converged when this many steps together gain less than the share below. */
  private static final int WINDOW = 50;

  private static final double STALLED = 1e-7;

  /** A point with its value, which is not negative, and its gradient. */
  interface Point<P extends Point<P>> {
    double value();

    double[] gradient();

    P moved(double[] step);
  }

  record Result<P>(P point, boolean converged) {}

  private static final class Pair {
    final double[] step;
    final double[] change;
    final double curvature;
    double weight;

    Pair(double[] step, double[] change) {
      this.step = step;
      this.change = change;
      this.curvature = dot(step, change);
    }
  }

  /** Descends until it converges or this share of the context's budget is used. */
  <P extends Point<P>> Result<P> minimize(P start, double budgetShare) {
    Deque<Pair> history = new ArrayDeque<>();
    P point = start;
    double checkpoint = point.value();
    for (int count = 1; context.budgetUsed() < budgetShare; count++) {
      context.count(Context.Step.ITERATION);
      P next = search(point, history);
      if (next.value() < point.value()) {
        point = next;
      } else if (history.isEmpty()) {
        return new Result<>(point, Double.isFinite(dot(point.gradient(), point.gradient())));
      } else {
        history.clear();
      }
      if (count % WINDOW == 0) {
        context.progress(
            String.format(
                Locale.ROOT,
                "%s, %.0f%% of the budget used",
                activity,
                100 * context.budgetUsed()));
        if (checkpoint - point.value() <= STALLED * checkpoint) {
          return new Result<>(point, true);
        }
        checkpoint = point.value();
      }
    }
    return new Result<>(point, false);
  }

  /** The next point, or the same one if no step descends. A good step joins the history. */
  private static <P extends Point<P>> P search(P point, Deque<Pair> history) {
    double[] gradient = point.gradient();
    double[] direction = direction(point, history);
    double slope = dot(gradient, direction);
    double shortest = 0;
    double longest = Double.POSITIVE_INFINITY;
    double length = 1;
    P best = point;
    for (int trial = 0; trial < MOST_TRIALS && slope < 0; trial++) {
      double[] step = sum(new double[direction.length], length, direction);
      P next = point.moved(step);
      if (!(next.value() <= point.value() + 1e-4 * length * slope)) {
        longest = length;
      } else if (dot(next.gradient(), direction) < 0.9 * slope) {
        shortest = length;
        best = next;
      } else {
        history.addFirst(new Pair(step, sum(next.gradient().clone(), -1, gradient)));
        if (history.size() > MEMORY) {
          history.removeLast();
        }
        return next;
      }
      length =
          Double.isInfinite(longest)
              ? 3 * length
              : shortest == 0 ? longest / 3 : (shortest + longest) / 2;
    }
    return best;
  }

  private static double[] direction(Point<?> point, Deque<Pair> history) {
    double[] direction = point.gradient().clone();
    for (Pair pair : history) {
      pair.weight = dot(pair.step, direction) / pair.curvature;
      sum(direction, -pair.weight, pair.change);
    }
    Pair latest = history.peekFirst();
    // With no history, the step that would remove a hundredth of the value.
    double scale =
        latest == null
            ? 0.01 * point.value() / dot(direction, direction)
            : latest.curvature / dot(latest.change, latest.change);
    double[] scaled = sum(new double[direction.length], -scale, direction);
    history
        .descendingIterator()
        .forEachRemaining(
            pair ->
                sum(scaled, -pair.weight - dot(pair.change, scaled) / pair.curvature, pair.step));
    return scaled;
  }

  private static double[] sum(double[] target, double factor, double[] values) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * values[i];
    }
    return target;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
