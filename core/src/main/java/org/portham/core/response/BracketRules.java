package org.portham.core.response;

/**
 * The figures that every search for a bracket keeps to: on the axis, on the circle and on a fit.
 */
public final class BracketRules {
  /** The share of the tolerance that a bracket takes; the rest is left for rounding. */
  public static final double SHARE = 0.5;

  /**
   * At a true root ∂γ/∂ξ is about −1 or steeper. A flatter spot must not inflate the sensitivity.
   */
  public static final double LEAST_SLOPE = 0.1;

  /** At this many displacements from a pole, iterative refinement gains a digit or more a step. */
  public static final double CLEARANCE = 32;

  /** The tolerance of a search of which only the sign or the size is wanted. */
  public static final double FIRST_DIGIT = 0.1;

  /** A bracket around zero wider than this share of the model's size decides nothing. */
  public static final double WIDEST_BOUNDARY = 1e-3;

  /** The ratio of the distances at which the right of an undamped pole is probed. */
  public static final double PROBE_RATIO = 16;

  /**
   * The probes span twelve decades: as far as the rounding of the fastest pole can be from the
   * slowest one's.
   */
  public static final int MOST_PROBES = 10;

  private BracketRules() {}

  /** Each start of a local search ends in a lower minimum, and γ has O(n) of them. */
  public static int mostStarts(int states) {
    return 4 * states + 50;
  }
}
