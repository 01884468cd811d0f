package org.portham.cli.output.json;

import java.util.List;
import org.portham.api.Margin;
import org.portham.cli.output.Attempt;

/** The fields of a comparison of solvers. */
public final class SolversJson {
  private SolversJson() {}

  public static Fields of(List<Attempt<Margin>> attempts, boolean agree) {
    return new Fields()
        .put("solvers", attempts.stream().map(SolversJson::row).toList())
        .put("agree", agree);
  }

  private static Fields row(Attempt<Margin> attempt) {
    Fields row = new Fields().put("solver", attempt.id());
    return attempt
        .result()
        .map(
            margin ->
                row.putAll(MarginJson.value(margin))
                    .put("eigenproblems", margin.work().eigenproblems())
                    .put("seconds", attempt.seconds())
                    .put("backend", margin.backend()))
        .orElseGet(() -> row.put("error", attempt.error()));
  }
}
