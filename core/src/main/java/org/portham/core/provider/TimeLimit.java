package org.portham.core.provider;

import java.time.Duration;
import java.util.function.Function;
import org.portham.api.UnreliableResultException;
import org.portham.api.spi.Context;
import org.portham.api.spi.Provider;

/** How long a call into a provider may take. Whatever goes wrong in it is laid on the provider. */
public enum TimeLimit {
  /** As long as it needs. */
  NONE,

  /** The budget, after which there is no result. For a solver, which has none to give early. */
  BUDGET,

  /** The budget, and then enough time to finish and return the best result so far. */
  BUDGET_AND_GRACE;

  /** A solver whose time is up stops by itself at its next step, and need not be given up on. */
  private static final Duration TIME_TO_STOP = Duration.ofSeconds(1);

  /**
   * The grace for a model of up to {@link #SMALL_ORDER}. Even a budget of zero must leave the
   * slowest solver time for one margin and one storage matrix, on a busy machine.
   */
  private static final double GRACE_SECONDS = 10;

  private static final double SMALL_ORDER = 40;

  /** Longer than any run, and short enough to add to. */
  private static final Duration LONGEST = Duration.ofDays(36_500);

  /**
   * The result of a call that works on a model of this order.
   *
   * @throws UnreliableResultException naming the provider, if it fails or is out of time
   */
  public <T> T call(Provider provider, int order, Context context, Function<Context, T> work) {
    String id = Faults.idOf(provider);
    Function<Context, T> contained = given -> Faults.contain(id, () -> work.apply(given));
    return switch (this) {
      case NONE -> contained.apply(context);
      case BUDGET ->
          Watchdog.await(
                  id, timeLeft(context).plus(TIME_TO_STOP), () -> context.withinBudget(contained))
              .flatMap(result -> result)
              .orElseThrow(
                  () ->
                      UnreliableResultException.faultOf(
                          id, "it had no answer when its budget ran out", null));
      case BUDGET_AND_GRACE -> {
        Duration grace = grace(order);
        yield Watchdog.await(id, timeLeft(context).plus(grace), () -> contained.apply(context))
            .orElseThrow(
                () ->
                    UnreliableResultException.faultOf(
                        id,
                        "it had not returned " + grace.toSeconds() + " s after its time ran out",
                        null));
      }
    };
  }

  /** Grows as the cost of a factorization does. */
  private static Duration grace(int order) {
    return Duration.ofSeconds(
        (long) (GRACE_SECONDS * Math.pow(Math.max(1, order / SMALL_ORDER), 3)));
  }

  private static Duration timeLeft(Context context) {
    Duration left = context.timeLeft();
    return left.isNegative() ? Duration.ZERO : left.compareTo(LONGEST) > 0 ? LONGEST : left;
  }
}
