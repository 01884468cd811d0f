package org.portham.fitter;

import java.util.function.BooleanSupplier;
import org.portham.core.enforcement.Enforcement;

/**
 * Tells cuts to stop once their worst violation no longer falls. Where a fit passes through all its
 * samples, the cuts can be too nearly parallel for doubles, and would pile up for minutes.
 */
final class Stall implements BooleanSupplier {
  /** The rounds in which the violation must halve. Cuts that succeed seldom need ten. */
  private static final int PATIENCE = 30;

  private final Enforcement cuts;
  private double least = Double.POSITIVE_INFINITY;
  private int idle;

  Stall(Enforcement cuts) {
    this.cuts = cuts;
  }

  /** To be asked once a round. */
  @Override
  public boolean getAsBoolean() {
    if (cuts.deficit() < least / 2) {
      least = cuts.deficit();
      idle = 0;
    }
    return ++idle > PATIENCE;
  }
}
