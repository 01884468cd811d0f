package released;

import org.portham.api.Bracket;
import org.portham.api.Model;
import org.portham.api.spi.Context;
import org.portham.api.spi.PassivityRadiusSolver;
import org.portham.api.spi.Regularizer;
import org.portham.core.margin.Crossings;
import org.portham.core.margin.MarginProblem;
import org.portham.core.margin.UpperBound;
import org.portham.core.storage.Storage;

/** A solver and a regularizer that use the published packages of the release. */
public final class ReleasedPlugin implements PassivityRadiusSolver, Regularizer {
  @Override
  public String id() {
    return "released";
  }

  @Override
  public String description() {
    return "Built against the release";
  }

  @Override
  public Bracket solve(Model model, Context context) {
    MarginProblem problem = MarginProblem.of(model, context);
    for (UpperBound bound = problem.ceiling(); ; ) {
      context.count(Context.Step.ITERATION);
      Crossings found = problem.crossings(problem.justBelow(bound));
      if (found.isClear()) {
        return problem.bracket(found.lower(), bound);
      }
      bound = bound.min(problem.contract(found.deepest()));
    }
  }

  @Override
  public Proposal regularize(Model model, double margin, Context context) {
    Bracket bracket = context.margin(model);
    double room = (margin - bracket.lower()) / 10;
    Storage x = Storage.below(model, bracket, room, 2 * room, context);
    context.progress("shifting");
    return new Proposal(
        model.shifted(x.level() - margin - room), x.matrix(context), context.budgetUsed() < 1);
  }
}
