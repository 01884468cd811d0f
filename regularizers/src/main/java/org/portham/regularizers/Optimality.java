package org.portham.regularizers;

/** How near a repair must come to an optimum. All figures are relative to the repair's own size. */
final class Optimality {

  /**
   * How far a repair first goes past the edge of passivity, on which no storage matrix need exist.
   * It is ten times the default width of a bracket, so that a solver can tell the side.
   */
  static final double OVERSHOOT = 1e-7;

  /** The factor by which it goes further when no X is found: five tries reach the whole repair. */
  static final double OVERSHOOT_GROWTH = 30;

  /**
   * A search has converged if, to first order, no move as large as its variables gains more than
   * this share. A hundred times as much is met in flat valleys that still hold a gain of 2 %. Much
   * less cannot be asked: a distance that is known to ε resolves a slope of about √ε times the
   * ratio of the model to its change.
   */
  static final double SLOPE = 1e-5;

  /** The same condition for a step across the change, which gains only by its square. */
  static final double STEP = Math.sqrt(SLOPE);

  /** What proving an optimum may add to it: a distance is printed to four digits. */
  static final double PROOF_COST = 1e-3;

  private Optimality() {}

  /** Whether a proved repair is as near as an optimum that a search found. */
  static boolean matches(double proved, double optimum) {
    return Math.abs(proved - optimum) <= PROOF_COST * optimum;
  }
}
