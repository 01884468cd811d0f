package org.portham.core;

import org.jspecify.annotations.Nullable;
import org.portham.api.Budget;
import org.portham.api.Monitor;
import org.portham.api.spi.Context;

/**
 * The choices of one {@link Portham}. Only a fresh copy is ever changed. A null id means the best,
 * and without a budget only repairs are limited.
 */
final class Settings {
  private static final Monitor LOGGING =
      new Monitor() {
        @Override
        public void warning(String message) {
          System.getLogger("org.portham").log(System.Logger.Level.WARNING, message);
        }
      };

  @Nullable String solver;
  @Nullable String backend;
  @Nullable String regularizer;
  double tolerance = Context.DEFAULT_TOLERANCE;
  @Nullable Budget budget;
  Monitor monitor = LOGGING;

  Settings copy() {
    Settings copy = new Settings();
    copy.solver = solver;
    copy.backend = backend;
    copy.regularizer = regularizer;
    copy.tolerance = tolerance;
    copy.budget = budget;
    copy.monitor = monitor;
    return copy;
  }
}
