package org.portham.testkit.internal.judge;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.portham.testkit.internal.judge.Answers.AT_ZERO;
import static org.portham.testkit.internal.judge.Answers.BEST;
import static org.portham.testkit.internal.judge.Answers.STRICT;
import static org.portham.testkit.internal.judge.Answers.TWO;
import static org.portham.testkit.internal.judge.Answers.bracket;
import static org.portham.testkit.internal.judge.Answers.margin;
import static org.portham.testkit.internal.judge.Answers.passivity;
import static org.portham.testkit.internal.judge.Answers.radius;
import static org.portham.testkit.internal.judge.Answers.realization;
import static org.portham.testkit.internal.judge.Answers.subject;

import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.portham.api.Bracket;
import org.portham.api.InvalidInputException;
import org.portham.api.NotPassiveException;
import org.portham.api.Realization;
import org.portham.api.UnreliableResultException;
import org.portham.testkit.internal.judge.Outcome.Grade;
import org.portham.testkit.internal.physical.Variant;

class TrialTest {
  private static final Realization OPTIMAL = realization(BEST, 1, TWO);

  @Test
  void gradesEachOperationsAnswer() {
    assertEquals(Grade.RIGHT, grade(TWO, () -> OPTIMAL, 0.9));
    assertEquals(Grade.NOT_OPTIMAL, grade(TWO, () -> realization(STRICT, 0.9, TWO), 0.9));
    assertEquals(Grade.WRONG, grade(bracket(1, AT_ZERO), () -> OPTIMAL, 0.4));
    assertEquals(Grade.WRONG, grade(TWO, () -> realization(STRICT, 1, TWO), 0.9));
    assertEquals(Grade.WRONG, grade(TWO, () -> realization(BEST, 1, bracket(3, AT_ZERO)), 0.9));
    assertEquals(Grade.WRONG, grade(TWO, () -> OPTIMAL, 1.1));
  }

  @Test
  void tellsGivingUpFromARefusalOfValidInput() {
    assertEquals(Grade.UNRELIABLE, grade(TWO, throwing(new UnreliableResultException("no")), 0.9));
    assertEquals(Grade.WRONG, grade(TWO, throwing(new InvalidInputException("no")), 0.9));
    assertEquals(Grade.WRONG, grade(TWO, throwing(new NotPassiveException(margin(TWO))), 0.9));
  }

  @Test
  void givingUpDoesNotHideAWrongAnswer() {
    assertEquals(Grade.WRONG, grade(TWO, throwing(new UnreliableResultException("no")), 1.1));
  }

  private static Supplier<Realization> throwing(RuntimeException failure) {
    return () -> {
      throw failure;
    };
  }

  private static Grade grade(Bracket checked, Supplier<Realization> realize, double radius) {
    return new Trial(
            system -> passivity(checked), system -> realize.get(), system -> radius(radius, radius))
        .run(subject(STRICT, Variant.PASSIVE))
        .grade();
  }
}
