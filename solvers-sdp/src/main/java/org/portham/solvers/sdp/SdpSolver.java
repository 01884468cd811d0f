package org.portham.solvers.sdp;

import java.util.Locale;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.portham.api.Bracket;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.spi.Context;
import org.portham.api.spi.PassivityRadiusSolver;
import org.portham.core.algebra.Algebra;
import org.portham.core.coordinates.PreparedModel;
import org.portham.core.margin.MarginProblem;
import org.portham.core.margin.Sample;
import org.portham.core.margin.UpperBound;
import org.portham.core.storage.Storage;

/**
 * Ξ and X from the matrix inequality itself: maximise ξ subject to W(X) ⪰ ξ·diag(X, I).
 *
 * <p>A barrier method follows the minimisers of −ξ/μ − log det(𝒮 + 𝒮ᴴ − ξI) over the state basis
 * as μ falls, moving to the coordinates X = I after every step. The lower end is what X is measured
 * to reach. The near-null vectors of the slack are the dual solution; they name a frequency, and γ
 * there proves the upper end. No Hamiltonian eigenvalue is computed. O(n⁶) a step, for about 60
 * steps.
 */
@Component
public final class SdpSolver implements PassivityRadiusSolver {

  /** Both give about 5,000 unknowns, whose dense Newton matrix takes 200 MB. */
  private static final int MOST_REAL_STATES = 100;

  private static final int MOST_COMPLEX_STATES = 70;
  private static final int MOST_PORTS = 50;
  private static final int MOST_STEPS = 600;

  /** Steps without a new best level after which rounding has the last word. */
  private static final int PATIENCE = 25;

  private static final double REDUCTION = 0.15;

  @Override
  public String id() {
    return "sdp";
  }

  @Override
  public String description() {
    return "Interior-point method on the matrix inequality: an independent check for small models";
  }

  @Override
  public int priority() {
    return 1;
  }

  @Override
  public Optional<String> whyUnsuitable(Model model) {
    return model.states() <= (model.isReal() ? MOST_REAL_STATES : MOST_COMPLEX_STATES)
            && model.ports() <= MOST_PORTS
        ? Optional.empty()
        : Optional.of(
            "it takes at most "
                + MOST_REAL_STATES
                + " states ("
                + MOST_COMPLEX_STATES
                + " if complex) and "
                + MOST_PORTS
                + " ports, as its cost grows with the sixth power of the states; use the solver 'hec'");
  }

  @Override
  public Bracket solve(Model model, Context context) {
    MarginProblem problem = MarginProblem.of(model, context);
    Algebra algebra = Algebra.of(context);
    UpperBound bound = problem.ceiling();
    Iterate point = Iterate.at(PreparedModel.of(model, context).working(), algebra);
    Iterate best = point;
    double mu = (bound.upper() - point.level()) / point.order();
    for (int step = 0, idle = 0;
        step < MOST_STEPS && idle < PATIENCE && best.level() < problem.justBelow(bound);
        step++) {
      context.count(Context.Step.ITERATION);
      context.progress(
          String.format(Locale.ROOT, "margin between %.9g and %.9g", best.level(), bound.xi()));
      Barrier.Step taken = new Barrier(point, mu, algebra).step();
      point = taken.point();
      idle = point.level() > best.level() ? 0 : idle + 1;
      best = point.level() > best.level() ? point : best;
      bound = tightened(bound, point, problem);
      // On the central path the gap is at most the order times μ. Far more means it has been left.
      boolean onPath = bound.xi() - point.level() <= 4 * point.order() * mu;
      if (taken.gain() < (onPath ? 1 : 1e-2)) {
        mu = Math.min(REDUCTION * mu, bound.upper() - point.level());
      }
    }
    return certified(
        model,
        best,
        problem.bracket(Math.min(best.level(), problem.justBelow(bound)), bound),
        context);
  }

  private static UpperBound tightened(UpperBound bound, Iterate point, MarginProblem problem) {
    UpperBound tightest = bound;
    for (double omega : point.dualFrequencies()) {
      Sample sample = problem.descend(problem.gamma(problem.justBelow(tightest), omega));
      while (sample.isNegative()) {
        UpperBound next = problem.contract(sample);
        boolean settled = !(next.xi() < sample.xi());
        tightest = tightest.min(next);
        sample = problem.descend(problem.gamma(next.xi(), sample.omega()));
        if (settled) {
          break;
        }
      }
    }
    return tightest;
  }

  /**
   * Attaches X, unless its rounding in the user's coordinates costs more than the tolerance allows.
   */
  private static Bracket certified(Model model, Iterate best, Bracket bracket, Context context) {
    Matrix x = Algebra.of(context).gram(best.coordinates().transformation());
    for (double lower :
        new double[] {
          bracket.lower(),
          Math.min(
              bracket.lower(),
              bracket.upper() - 0.95 * context.tolerance() * Math.abs(bracket.upper()))
        }) {
      if (Storage.proves(model, x, lower, context)) {
        return new Bracket(
            lower, bracket.estimate(), bracket.upper(), bracket.limit(), Optional.of(x));
      }
    }
    return bracket;
  }
}
