package org.portham.cli.output.text;

import java.util.List;
import org.portham.api.Model;
import org.portham.api.Repair;
import org.portham.cli.output.Attempt;

/** A repair in words. */
public final class RepairText {
  private RepairText() {}

  /** The comparison is empty unless one was asked for. */
  public static Lines of(
      Repair repair, Model original, double wantedMargin, List<Attempt<Repair>> comparison) {
    Lines lines = new Lines();
    comparison.forEach(attempt -> lines.add(attempt.id(), row(attempt)));
    String goal =
        wantedMargin > 0
            ? "has the margin " + Numbers.precise(wantedMargin)
            : original.ports() == 0 ? "has no unstable pole" : "is passive";
    lines.add(
        "Result",
        repair.changed()
            ? goal + " after the method '" + repair.method() + "', as its storage matrix X proves"
            : "unchanged: it already " + goal);
    if (repair.changed()) {
      lines.add(
          "Distance",
          Numbers.brief(repair.distance())
              + " in the Frobenius norm ("
              + Numbers.rough(repair.distance() / original.systemMatrix().norm())
              + " of the model's), "
              + Numbers.brief(repair.spectralDistance())
              + " in the spectral norm");
      repair.h2Error().ifPresent(error -> lines.add("H2 error", Numbers.brief(error)));
    }
    if (repair.changed() && wantedMargin == 0) {
      lines.add("Margin", "about 0, right on the edge; --margin asks for more");
    }
    if (!repair.converged()) {
      lines.add(
          "Not optimal",
          "the search did not converge; a higher --max-iterations or --max-seconds may help");
    }
    return lines;
  }

  /** How far it moved the model, in a few words. */
  public static String brief(Repair repair) {
    return "distance "
        + Numbers.brief(repair.distance())
        + (repair.h2Error().isPresent()
            ? ", H2 error " + Numbers.brief(repair.h2Error().getAsDouble())
            : "");
  }

  private static String row(Attempt<Repair> attempt) {
    return attempt
        .result()
        .map(
            repair ->
                brief(repair)
                    + ", "
                    + Numbers.rough(attempt.seconds())
                    + " s"
                    + (repair.converged() ? "" : ", not converged"))
        .orElse(attempt.error());
  }
}
