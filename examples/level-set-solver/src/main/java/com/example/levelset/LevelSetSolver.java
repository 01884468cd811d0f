package com.example.levelset;

import org.osgi.service.component.annotations.Component;
import org.portham.api.Bracket;
import org.portham.api.Model;
import org.portham.api.spi.Context;
import org.portham.api.spi.PassivityRadiusSolver;
import org.portham.core.margin.Crossings;
import org.portham.core.margin.MarginProblem;
import org.portham.core.margin.UpperBound;

/** Lowers an upper bound until a test just below it finds no violation. */
@Component
public final class LevelSetSolver implements PassivityRadiusSolver {

  @Override
  public String id() {
    return "level-set";
  }

  @Override
  public String description() {
    return "An example: one root of the deepest violation for each level";
  }

  @Override
  public Bracket solve(Model model, Context context) {
    MarginProblem problem = MarginProblem.of(model, context);
    UpperBound bound = problem.ceiling();
    while (true) {
      context.count(Context.Step.ITERATION);
      Crossings crossings = problem.crossings(problem.justBelow(bound));
      if (crossings.isClear()) {
        return problem.bracket(crossings.lower(), bound);
      }
      bound = problem.contract(problem.descend(crossings.deepest()));
    }
  }
}
