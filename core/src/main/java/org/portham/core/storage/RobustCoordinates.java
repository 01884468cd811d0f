package org.portham.core.storage;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.portham.api.Bracket;
import org.portham.api.Limit;
import org.portham.api.Model;
import org.portham.api.spi.Context;
import org.portham.core.algebra.Algebra;
import org.portham.core.coordinates.Coordinates;
import org.portham.core.coordinates.Dissipation;
import org.portham.core.coordinates.PreparedModel;
import org.portham.core.hamiltonian.Hamiltonian;
import org.portham.core.hamiltonian.RiccatiSolutions;
import org.portham.core.margin.MarginProblem;
import org.portham.core.response.FrequencyResponse;

/**
 * Finds coordinates in which 𝒮 + 𝒮ᴴ ⪰ ξI for ξ just below Ξ, whatever the sign of Ξ.
 *
 * <p>One Riccati solve at the goal nearly always does it. If not, the goal is approached in stages:
 * a solve at an easier level gives better coordinates, and the next solve starts from those.
 */
final class RobustCoordinates {
  private static final int MOST_STAGES = 14;

  /**
   * The ratio of the fastest pole to the slowest at which H itself starts to lose the slow ones.
   */
  private static final double STIFF = 1e6;

  private static final int MOST_LIFTS = 4;

  /** Coordinates with the level measured in them. */
  record Stage(Coordinates coordinates, double level) {}

  private final Context context;
  private final Algebra algebra;
  private final PreparedModel prepared;
  private final MarginProblem problem;
  private final Bracket bracket;
  private final double goalGap;
  private final double accepted;

  /** Frequencies at which earlier lifts proved too large. */
  private final List<Double> learned = new ArrayList<>();

  RobustCoordinates(Model model, Bracket bracket, double gap, double slack, Context context) {
    this.context = context;
    this.algebra = Algebra.of(context);
    this.prepared = PreparedModel.of(model, context);
    this.problem = MarginProblem.of(model, context);
    this.bracket = bracket;
    this.goalGap = gap;
    this.accepted = bracket.lower() - slack;
  }

  /** The best coordinates found, which may fall short of the goal. */
  Stage find() {
    Coordinates given = Coordinates.asGiven(prepared.given());
    if (given.model().states() == 0 || dissipation(given).exceeds(bracket.lower() - goalGap)) {
      return measured(given);
    }
    Optional<Stage> first = solve(prepared.working(), prepared.response(), goalGap);
    if (first.isPresent() && first.get().level() >= accepted) {
      return first.get();
    }
    Stage start = measured(prepared.working());
    return approach(
        first.filter(stage -> stage.level() > start.level()).orElse(start), first.isPresent());
  }

  private Stage approach(Stage start, boolean retry) {
    Stage best = start;
    FrequencyResponse response = new FrequencyResponse(best.coordinates().model(), algebra);
    double gap = retry ? goalGap : easier(goalGap, best);
    for (int count = 0;
        count < MOST_STAGES && best.level() < accepted && gap < shortfall(best) / 2;
        count++) {
      double before = shortfall(best);
      Optional<Stage> next = solve(best.coordinates(), response, gap);
      if (next.isPresent() && shortfall(next.get()) < before) {
        best = next.get();
        response = new FrequencyResponse(best.coordinates().model(), algebra);
      }
      if (shortfall(best) <= 2 * gap) {
        // As long a stride again, since this one held.
        gap = Math.max(goalGap, gap * Math.min(0.1, gap / before));
        gap = Math.min(gap, Math.max(goalGap, shortfall(best) / 10));
      } else if (shortfall(best) > before / 10) {
        gap = easier(gap, best);
      }
    }
    return best;
  }

  private double easier(double gap, Stage stage) {
    return Math.sqrt(gap) * Math.sqrt(shortfall(stage));
  }

  private double shortfall(Stage stage) {
    return bracket.lower() - stage.level();
  }

  private Optional<Stage> solve(Coordinates from, FrequencyResponse response, double gap) {
    double xi = bracket.lower() - gap;
    context.progress(String.format(Locale.ROOT, "realizing margin %.9g", xi));
    Model shifted = from.model().shifted(xi);
    double fastest = response.frequencyScale() + Math.abs(xi) / 2;
    double slowest = response.slowestRate() + Math.abs(xi) / 2;
    Lifts lifts = Lifts.sampled(response, xi, tightFrequencies(xi), algebra);
    Optional<Stage> best = Optional.empty();
    for (int count = 0; count < MOST_LIFTS; count++) {
      int known = learned.size();
      Hamiltonian pencil = new Hamiltonian(shifted, lifts.constant(), lifts.quadratic(), algebra);
      best = better(best, pencil.atScale(fastest).flatMap(form -> stage(from, form)));
      if (fastest > STIFF * slowest && !reaches(best, gap)) {
        // Inverted halfway between them, slow and fast eigenvalues share the loss of digits.
        best =
            better(
                best,
                pencil.inverted(Math.sqrt(fastest * slowest)).flatMap(form -> stage(from, form)));
      }
      if (reaches(best, gap) || (best.isPresent() && learned.size() == known)) {
        break;
      }
      Lifts resampled = Lifts.sampled(response, xi, tightFrequencies(xi), algebra);
      boolean explained =
          resampled.constant() < lifts.constant() / 2
              || resampled.quadratic() < lifts.quadratic() / 2;
      if (!explained && count > 0) {
        break;
      }
      lifts = explained ? resampled : lifts.times(0.01);
    }
    return best;
  }

  private boolean reaches(Optional<Stage> stage, double gap) {
    return stage
        .filter(found -> shortfall(found) <= 2 * gap || found.level() >= accepted)
        .isPresent();
  }

  private Optional<Stage> stage(Coordinates from, Hamiltonian.Form form) {
    RiccatiSolutions solutions = new RiccatiSolutions(form, context);
    List<Double> crossings = solutions.crossings();
    for (int k = 1; k < crossings.size(); k++) {
      learned.add((crossings.get(k - 1) + crossings.get(k)) / 2);
    }
    return new CentralStorage(algebra)
        .factor(solutions, from.model().isReal())
        .map(upper -> measured(from.then(upper, algebra)));
  }

  private static Optional<Stage> better(Optional<Stage> first, Optional<Stage> second) {
    return Stream.concat(first.stream(), second.stream())
        .max(Comparator.comparingDouble(Stage::level));
  }

  private List<Double> tightFrequencies(double xi) {
    List<Double> frequencies = new ArrayList<>(problem.likelyFrequencies(xi));
    frequencies.addAll(learned);
    if (bracket.limit() instanceof Limit.Frequency frequency) {
      frequencies.add(frequency.omega());
    } else if (bracket.limit() instanceof Limit.Pole pole) {
      frequencies.add(pole.pole().imaginary());
    }
    return frequencies;
  }

  private Stage measured(Coordinates coordinates) {
    return new Stage(coordinates, dissipation(coordinates).level(bracket.upper(), goalGap / 16));
  }

  private Dissipation dissipation(Coordinates coordinates) {
    return new Dissipation(coordinates.model(), algebra);
  }
}
