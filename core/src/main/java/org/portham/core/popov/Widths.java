package org.portham.core.popov;

import java.util.function.BiPredicate;
import org.portham.api.Bracket;
import org.portham.api.spi.Context;
import org.portham.core.coordinates.EntryRounding;
import org.portham.core.margin.UpperBound;

/** How wide a bracket may be, in continuous and in discrete time. */
public final class Widths {
  /** How many times the rounding level a solver may need, beyond the rounding of the entries. */
  public static final double SOLVER_ROUNDINGS = 256;

  /** The tolerance that a saved bracket is held to, since its own is not known. */
  private static final double WIDEST = 1e-2;

  private Widths() {}

  /** Whether the tolerance and this level of rounding explain its width. */
  public static boolean isWithin(
      Bracket bracket, double tolerance, EntryRounding entries, double level) {
    double size = Math.max(Math.abs(bracket.lower()), Math.abs(bracket.upper()));
    return bracket.width() <= tolerance * size + (SOLVER_ROUNDINGS + entries.roundings()) * level;
  }

  /** Whether a saved bracket is narrow and not above the ceiling. */
  public static boolean isNarrowBelow(
      UpperBound ceiling, Bracket saved, Context context, BiPredicate<Bracket, Double> isNarrow) {
    return saved.lower() > 0
        ? saved.lower() <= ceiling.upper()
            && isNarrow.test(saved, Math.max(context.tolerance(), WIDEST))
        : isNarrow.test(new Bracket(0, 0, Math.max(0, saved.upper()), saved.limit()), 0.0);
  }
}
