package org.portham.testkit.internal.judge;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.portham.api.Bracket;
import org.portham.api.LinearSystem;
import org.portham.api.NotPassiveException;
import org.portham.api.Passivity;
import org.portham.api.Radius;
import org.portham.api.Realization;
import org.portham.api.UnreliableResultException;
import org.portham.api.Verdict;
import org.portham.testkit.internal.judge.Outcome.Grade;
import org.portham.testkit.internal.physical.PhysicalCase;

/**
 * Runs the operations on a case and has a {@link Judge} grade them.
 *
 * <pre>{@code
 * Trial trial = new Trial(portham::check, portham::realize, portham::radius);
 * Outcome outcome = trial.run(Family.CIRCUIT.generate(seed));
 * assertTrue(outcome.isRight(), outcome::reason);
 * }</pre>
 */
public final class Trial {
  private static final Outcome RIGHT = new Outcome(Grade.RIGHT, "");

  /** The radius costs the most, so of the strictly passive cases one seed in three gets it. */
  private static final int SEEDS_PER_RADIUS = 3;

  private final Function<LinearSystem, Passivity> check;
  private final Function<LinearSystem, Realization> realize;
  private final Function<LinearSystem, Radius> radius;

  public Trial(
      Function<LinearSystem, Passivity> check,
      Function<LinearSystem, Realization> realize,
      Function<LinearSystem, Radius> radius) {
    this.check = check;
    this.realize = realize;
    this.radius = radius;
  }

  /** The worst grade of any operation. After a check that fails, no other is run. */
  public Outcome run(PhysicalCase subject) {
    Judge judge = new Judge(subject);
    return graded(
        "check",
        () -> check.apply(subject.description()),
        passivity ->
            judge
                .faultIn(passivity)
                .map(Trial::wrong)
                .orElseGet(() -> afterCheck(subject, judge, passivity.margin().bracket())));
  }

  private Outcome afterCheck(PhysicalCase subject, Judge judge, Bracket bracket) {
    Outcome realized =
        graded(
            "realize",
            () -> realizeUnlessRefused(subject),
            result -> gradeRealization(result, judge, bracket));
    if (Verdict.of(bracket) != Verdict.STRICTLY_PASSIVE || subject.seed() % SEEDS_PER_RADIUS != 0) {
      return realized;
    }
    Outcome measured =
        graded(
            "radius",
            () -> radius.apply(subject.description()),
            result -> judge.faultIn(result, bracket).map(Trial::wrong).orElse(RIGHT));
    return measured.grade().compareTo(realized.grade()) > 0 ? measured : realized;
  }

  private Optional<Realization> realizeUnlessRefused(PhysicalCase subject) {
    try {
      return Optional.of(realize.apply(subject.description()));
    } catch (NotPassiveException refusal) {
      return Optional.empty();
    }
  }

  private static Outcome gradeRealization(
      Optional<Realization> answer, Judge judge, Bracket checked) {
    if (answer.isEmpty() != (Verdict.of(checked) == Verdict.NOT_PASSIVE)) {
      return wrong("verdict: realize contradicts check's " + Verdict.of(checked));
    }
    if (answer.isEmpty()) {
      return RIGHT;
    }
    Realization result = answer.get();
    Bracket bracket = result.certificate().bracket();
    Optional<String> fault =
        judge
            .faultIn(result)
            .or(() -> bracket.equals(checked) ? Optional.empty() : judge.faultIn(bracket));
    if (fault.isPresent()) {
      return wrong(fault.get());
    }
    double optimum = bracket.lower() / 2;
    return optimum > 0 && result.radius() < (1 - Judge.PROMISE) * optimum
        ? new Outcome(Grade.NOT_OPTIMAL, "realize: radius " + result.radius() + " of " + optimum)
        : RIGHT;
  }

  /** Only the operation is guarded, so that a failure of the judge is not blamed on it. */
  private static <T> Outcome graded(
      String name, Supplier<T> operation, Function<T, Outcome> grading) {
    T result;
    try {
      result = operation.get();
    } catch (UnreliableResultException | CancellationException gaveUp) {
      return new Outcome(Grade.UNRELIABLE, name + ": " + gaveUp.getMessage());
    } catch (RuntimeException failure) {
      return wrong(name + ": " + failure);
    }
    return grading.apply(result);
  }

  private static Outcome wrong(String reason) {
    return new Outcome(Grade.WRONG, reason);
  }
}
