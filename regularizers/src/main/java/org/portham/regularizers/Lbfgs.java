package org.portham.regularizers;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.portham.api.spi.Context;

/**
 * Limited-memory BFGS with a weak Wolfe line search. Each point gives its gradient in its own local
 * coordinates, so the same code serves a vector space and a group of matrices.
 */
record Lbfgs(Context context, String activity) {

  /** The steps remembered. They cost little beside the O(n³) of a value, so they are many. */
  private static final int MEMORY = 30;

  /** The lengths tried along one direction; dividing by three, they span nineteen decades. */
  private static final int MOST_TRIALS = 40;

  private static final double LENGTH_FACTOR = 3;

  /** Wolfe's two conditions, with the constants that are usual for quasi-Newton methods. */
  private static final double SUFFICIENT_DECREASE = 1e-4;

  private static final double SUFFICIENT_FLATTENING = 0.9;

  /** With no history, the first trial is the step that would remove this share of the value. */
  private static final double FIRST_GAIN = 0.01;

  /** It gives up when this many steps together gain less than the share below. */
  private static final int WINDOW = 50;

  /** What is left to gain at a slope that counts as stationary, so it does not give up earlier. */
  private static final double STALLED = Optimality.SLOPE * Optimality.SLOPE;

  /** A point with its value, which is not negative, and its gradient. */
  interface Point<P extends Point<P>> {
    double value();

    double[] gradient();

    /** What a move as large as the variables themselves would gain, to first order. */
    double slope();

    P moved(double[] step);

    /** Only this counts as convergence: a search that stalls elsewhere has not converged. */
    default boolean isStationary() {
      return slope() <= Optimality.SLOPE * value();
    }
  }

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

  /**
   * Gives each start a trial while there is budget left, and returns the lowest point reached.
   *
   * @param share of the budget that is left, for each trial
   */
  <P extends Point<P>> Optional<P> bestTrial(List<Supplier<P>> starts, double share) {
    return starts.stream()
        .takeWhile(start -> context.budgetUsed() < 1)
        .map(start -> minimize(start.get(), share))
        .min(Comparator.comparingDouble(Point::value));
  }

  /** Descends until it is stationary, stalls or has used this share of the budget that is left. */
  <P extends Point<P>> P minimize(P start, double share) {
    BudgetShare allowed = BudgetShare.ofRest(share, context);
    Deque<Pair> history = new ArrayDeque<>();
    P point = start;
    double checkpoint = point.value();
    for (int count = 1; allowed.lasts() && !point.isStationary(); count++) {
      context.count(Context.Step.ITERATION);
      P next = search(point, history);
      if (next.value() < point.value()) {
        point = next;
      } else if (history.isEmpty()) {
        break;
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
          break;
        }
        checkpoint = point.value();
      }
    }
    return point;
  }

  /** The next point, or the same one if no step descends. A good step joins the history. */
  private <P extends Point<P>> P search(P point, Deque<Pair> history) {
    double[] gradient = point.gradient();
    double[] direction = direction(point, history);
    double slope = dot(gradient, direction);
    double shortest = 0;
    double longest = Double.POSITIVE_INFINITY;
    double length = 1;
    P best = point;
    for (int trial = 0;
        trial < MOST_TRIALS && slope < 0 && !context.timeLeft().isNegative();
        trial++) {
      double[] step = sum(new double[direction.length], length, direction);
      P next = point.moved(step);
      if (!(next.value() <= point.value() + SUFFICIENT_DECREASE * length * slope)) {
        longest = length;
      } else if (dot(next.gradient(), direction) < SUFFICIENT_FLATTENING * slope) {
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
              ? LENGTH_FACTOR * length
              : shortest == 0 ? longest / LENGTH_FACTOR : (shortest + longest) / 2;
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
    double scale =
        latest == null
            ? FIRST_GAIN * point.value() / dot(direction, direction)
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
