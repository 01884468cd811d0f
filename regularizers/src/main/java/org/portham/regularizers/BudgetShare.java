package org.portham.regularizers;

import org.portham.api.spi.Context;

/**
 * The part of a budget that one search may use.
 *
 * @param end the value of {@link Context#budgetUsed} at which it is spent
 */
record BudgetShare(Context context, double end) {

  /** This share of what is left now. */
  static BudgetShare ofRest(double share, Context context) {
    return new BudgetShare(context, 1 - (1 - share) * (1 - context.budgetUsed()));
  }

  boolean lasts() {
    return context.budgetUsed() < end;
  }
}
