package org.portham.cli.output.text;

import java.util.List;
import java.util.Locale;
import org.portham.api.Margin;
import org.portham.cli.output.Attempt;

/** A comparison of solvers as a table. */
public final class SolversText {
  private SolversText() {}

  public static Text of(List<Attempt<Margin>> attempts) {
    Columns table =
        new Columns().row("SOLVER", "XI", "WIDTH", "EIGENPROBLEMS", "SECONDS", "BACK END");
    for (Attempt<Margin> attempt : attempts) {
      attempt
          .result()
          .ifPresentOrElse(
              margin ->
                  table.row(
                      attempt.id(),
                      Numbers.precise(margin.xi()),
                      Numbers.rough(margin.bracket().width()),
                      margin.work().eigenproblems(),
                      String.format(Locale.ROOT, "%.3f", attempt.seconds()),
                      margin.backend()),
              () -> table.row(attempt.id(), "no answer: " + attempt.error()));
    }
    return table;
  }
}
