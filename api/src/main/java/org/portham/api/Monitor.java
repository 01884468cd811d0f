package org.portham.api;

/**
 * Watches a computation and can stop it. Its methods run on the computing thread, which in a repair
 * or under a budget is not always the caller's.
 */
public interface Monitor {

  /** Ignores progress and warnings, and never cancels. */
  Monitor SILENT = new Monitor() {};

  /** Told what the computation is doing now. */
  default void progress(String activity) {}

  /** Told something that the user should know, such as a fallback to a slower back end. */
  default void warning(String message) {}

  /** Asked between steps. Interrupting the computing thread has the same effect as true. */
  default boolean isCancelled() {
    return false;
  }
}
