package org.portham.core;

import org.portham.api.Bracket;
import org.portham.api.Model;
import org.portham.api.UnreliableResultException;
import org.portham.api.spi.Context;
import org.portham.api.spi.PassivityRadiusSolver;
import org.portham.core.margin.Crossings;
import org.portham.core.margin.MarginProblem;
import org.portham.core.margin.UpperBound;
import org.portham.linalg.ejml.EjmlProvider;
import org.portham.linalg.lapack.LapackProvider;

/** The solver of core's own tests, since the solver modules are built after core. */
public final class SimpleSolver implements PassivityRadiusSolver {
  /** Portham with this solver and the back ends {@code ejml} and {@code lapack}. */
  public static final Portham PORTHAM =
      Portham.of(ProviderRegistry.of(new SimpleSolver(), new EjmlProvider(), new LapackProvider()));

  private static final int MOST_LEVELS = 200;

  @Override
  public String id() {
    return "simple";
  }

  @Override
  public String description() {
    return "Lowers the level to the root at the deepest violation until none is left";
  }

  @Override
  public Bracket solve(Model model, Context context) {
    MarginProblem problem = MarginProblem.of(model, context);
    UpperBound bound = problem.ceiling();
    for (int level = 0; level < MOST_LEVELS; level++) {
      Crossings crossings = problem.crossings(problem.justBelow(bound));
      if (crossings.isClear()) {
        return problem.bracket(crossings.lower(), bound);
      }
      bound = problem.contract(problem.descend(crossings.deepest()));
    }
    throw new UnreliableResultException("The level did not settle");
  }
}
