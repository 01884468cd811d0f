package org.portham.cli.output.json;

import org.portham.api.ExtremalSolutions;

/** The fields of the extremal Riccati solutions. */
public final class ExtremalJson {
  private ExtremalJson() {}

  public static Fields of(ExtremalSolutions solutions) {
    return new Fields()
        .put("conditionXminus", solutions.leastCondition())
        .put("conditionXplus", solutions.greatestCondition())
        .put("residual", solutions.residual());
  }
}
