package org.portham.cli;

import java.util.List;
import java.util.Locale;
import org.portham.api.Bracket;
import org.portham.api.Complex;
import org.portham.api.Limit;
import org.portham.api.Margin;
import org.portham.api.Model;
import org.portham.api.Verdict;
import org.portham.api.Work;

/** A margin in words and in JSON fields. */
record MarginOutput(Margin margin, Model model, double tolerance) {

  /** For a command that needs a passive model: why this one is not, and what to do. */
  Output refusal(String result) {
    return addWork(summary())
        .line(
            "Result",
            "none: "
                + result
                + "; '"
                + (model.ports() == 0 ? "stabilize" : "passivate")
                + "' repairs it");
  }

  /** The verdict, Ξ, the radius and what limits them. */
  Output summary() {
    Bracket bracket = margin.bracket();
    Output output =
        new Output()
            .field("verdict", margin.verdict().name().toLowerCase(Locale.ROOT).replace('_', '-'))
            .field("xi", margin.xi())
            .field("xiLower", bracket.lower())
            .field("xiUpper", bracket.upper())
            .field("radius", margin.radius())
            .field("lowerWitness", bracket.storage().isPresent() ? "storage" : "crossing-test")
            .field("upperWitness", margin.upperWitness())
            .field("sensitivity", margin.sensitivity())
            .line(
                "Verdict",
                verdict()
                    + " ("
                    + Numbers.count(model.states(), "state")
                    + ", "
                    + Numbers.count(model.ports(), "port")
                    + ")")
            .line(
                "Margin Xi",
                margin.verdict() == Verdict.PASSIVE
                    ? "0 to within rounding, between "
                        + Numbers.rough(bracket.lower())
                        + " and "
                        + Numbers.rough(bracket.upper())
                    : Numbers.precise(margin.xi())
                        + " in a bracket of width "
                        + Numbers.rough(bracket.width()));
    if (margin.verdict() != Verdict.PASSIVE
        && margin.sensitivity() > tolerance * Math.abs(margin.xi())) {
      output.line(
          "",
          "but rounding the model's own entries moves it by about "
              + Numbers.rough(margin.sensitivity()));
    }
    return addLimit(output.line("Radius Xi/2", radius()));
  }

  /** The verdict and Ξ in a few words. */
  String brief() {
    return verdict()
        + (margin.verdict() == Verdict.PASSIVE ? "" : ", Xi = " + Numbers.precise(margin.xi()));
  }

  Output addWork(Output output) {
    Work work = margin.work();
    return output
        .field("solver", margin.solver())
        .field("backend", margin.backend())
        .field("eigenproblems", work.eigenproblems())
        .field("riccatiSolves", work.riccatiSolves())
        .field("frequencyEvaluations", work.frequencyEvaluations())
        .field("iterations", work.iterations())
        .field("states", model.states())
        .field("ports", model.ports())
        .line(
            "Computed by",
            margin.solver()
                + " on "
                + margin.backend()
                + ", "
                + Numbers.count(work.eigenproblems(), "eigenproblem")
                + (work.riccatiSolves() > 0
                    ? ", " + Numbers.count(work.riccatiSolves(), "Riccati solve")
                    : ""));
  }

  String verdict() {
    boolean matrix = model.ports() == 0;
    return switch (margin.verdict()) {
      case STRICTLY_PASSIVE -> matrix ? "stable" : "strictly passive";
      case PASSIVE -> matrix ? "on the edge of stability" : "passive, with no margin";
      case NOT_PASSIVE -> matrix ? "NOT stable" : "NOT passive";
    };
  }

  private String radius() {
    boolean matrix = model.ports() == 0;
    String property = matrix ? "stability" : "passivity";
    return switch (margin.verdict()) {
      case STRICTLY_PASSIVE ->
          Numbers.precise(margin.radius())
              + ": in the best coordinates, no smaller change to "
              + (matrix ? "A" : "A, B, C, D")
              + " ends "
              + property;
      case PASSIVE ->
          "0: no realization has a positive radius, so an arbitrarily small change can end "
              + property;
      case NOT_PASSIVE ->
          Numbers.precise(margin.radius())
              + (matrix ? ": A - r*I would be stable" : ": A - r*I and D + r*I would be passive")
              + " for r = "
              + Numbers.precise(-margin.radius());
    };
  }

  private Output addLimit(Output output) {
    Limit limit = margin.bracket().limit();
    if (limit instanceof Limit.Frequency frequency) {
      return output
          .field("limitedBy", "frequency")
          .field("frequency", frequency.omega())
          .line("Limited by", "the response at " + Numbers.frequency(frequency.omega()));
    }
    if (limit instanceof Limit.Pole limiting) {
      Complex pole = limiting.pole();
      output
          .field("limitedBy", "pole")
          .field("hiddenPole", margin.limitIsHidden())
          .field("frequency", pole.imaginary())
          .field("pole", List.of(pole.real(), pole.imaginary()))
          .line(
              "Limited by",
              "the pole at "
                  + Numbers.complex(pole)
                  + (pole.imaginary() == 0
                      ? ""
                      : ", resonant at " + Numbers.frequency(pole.imaginary())));
      return margin.limitIsHidden()
          ? output.line("", "which is hidden from the ports; --minimal removes such states")
          : output;
    }
    return output
        .field("limitedBy", "feedthrough")
        .field("frequency", Double.POSITIVE_INFINITY)
        .line("Limited by", "the direct term D, that is the response at infinite frequency");
  }
}
