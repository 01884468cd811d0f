package org.portham.testkit.internal.judge;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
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

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.portham.api.Band;
import org.portham.api.Bracket;
import org.portham.api.Complex;
import org.portham.api.Limit;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.Passivity;
import org.portham.api.PortHamiltonian;
import org.portham.testkit.internal.physical.Family;
import org.portham.testkit.internal.physical.Variant;

class JudgeTest {
  /** Re T = 1 − 2/(1 + ω²) is negative below ω = 1, and (2 − ξ)² = 8 gives Ξ. */
  private static final Model ACTIVE = Model.scalar(-1, 1, -2, 1);

  private static final Bracket NEGATIVE = bracket(2 - Math.sqrt(8), AT_ZERO);
  private static final Bracket ZERO = bracket(0, new Limit.Feedthrough());

  private final Judge strict = new Judge(subject(STRICT, Variant.PASSIVE));
  private final Judge active = new Judge(subject(ACTIVE, Variant.DIP));

  @Test
  void acceptsRightAnswers() {
    assertRight(strict.faultIn(passivity(TWO)));
    assertRight(strict.faultIn(realization(BEST, 1, TWO)));
    assertRight(strict.faultIn(radius(0.9, 0.9), TWO));
    assertRight(active.faultIn(passivity(NEGATIVE, new Band(0, 1))));
  }

  @Test
  void refusesAWrongVerdict() {
    assertFault("verdict", strict.faultIn(bracket(-1, AT_ZERO)));
    assertFault("verdict", active.faultIn(new Bracket(-1, 0, 0, AT_ZERO)));
  }

  @Test
  void acceptsARefusalOnlyBeyondTheRoundingOfTheEntries() {
    for (double excess : new double[] {0x1p-52, 1e-12}) {
      Judge judge = new Judge(subject(Model.scalar(-1, 1, -1 - excess, 1), Variant.PASSIVE));
      assertEquals(excess < 1e-15, judge.faultIn(bracket(-excess, AT_ZERO)).isPresent());
    }
  }

  @Test
  void refusesAWrongEndOfTheBracket() {
    assertFault("upper end", strict.faultIn(bracket(2 - 1e-10, AT_ZERO)));
    assertFault("upper end", strict.faultIn(bracket(2, new Limit.Frequency(1))));
    assertFault("upper end", strict.faultIn(bracket(2, new Limit.Feedthrough())));
    assertFault("upper end", strict.faultIn(bracket(2, new Limit.Pole(new Complex(-1, 0)))));
    assertFault("lower end", strict.faultIn(bracket(2 + 1e-7, AT_ZERO)));
    Judge slow = new Judge(subject(Model.scalar(-1, 1, 1, 7), Variant.PASSIVE));
    Limit pole = new Limit.Pole(new Complex(-1, 0));
    assertRight(slow.faultIn(bracket(2, pole)));
    assertFault("lower end", slow.faultIn(bracket(2.1, pole)));
  }

  /** Among these is a pole that is exactly zero, and that the judge computes as 5e-27. */
  @Test
  void doesNotBlameItsOwnRounding() {
    for (long seed = 170; seed < 180; seed++) {
      Judge judge = new Judge(Family.CIRCUIT.generate(seed, Variant.PASSIVE));
      assertRight(judge.faultIn(new Bracket(0, 0, 1000, new Limit.Feedthrough())));
    }
  }

  @Test
  void refusesWrongBands() {
    assertFault("bands: none", active.faultIn(passivity(NEGATIVE)));
    assertFault("bands: inside", active.faultIn(passivity(NEGATIVE, new Band(0, 3))));
    assertFault(
        "bands: inside", active.faultIn(passivity(NEGATIVE, new Band(0, 1), new Band(5, 6))));
    assertFault("bands: outside", active.faultIn(passivity(NEGATIVE, new Band(0.3, 1))));
    assertFault(
        "bands: [", active.faultIn(passivity(NEGATIVE, new Band(0.3, 1), new Band(0, 0.3))));
    assertFault("bands: a passive", strict.faultIn(passivity(TWO, new Band(0, 1))));
  }

  @Test
  void refusesAWrongClaimOfStability() {
    assertFault("stability", active.faultIn(new Passivity(margin(NEGATIVE), List.of(), false)));
    Judge unstable = new Judge(subject(Model.scalar(1, 1, 1, 7), Variant.UNSTABLE));
    Bracket byPole = bracket(-2, new Limit.Pole(new Complex(1, 0)));
    assertRight(unstable.faultIn(new Passivity(margin(byPole), List.of(), false)));
    assertFault("stability", unstable.faultIn(passivity(byPole)));
  }

  @Test
  void refusesAWrongRadius() {
    assertFault("dissipation", strict.faultIn(realization(STRICT, 1, TWO)));
    assertFault("dissipation", strict.faultIn(realization(BEST, 1 + 1e-5, bracket(3, AT_ZERO))));
    assertFault("dissipation", strict.faultIn(realization(BEST, 1, bracket(1, AT_ZERO))));
    assertFault("radius", strict.faultIn(radius(1.01, 1.01), TWO));
    assertFault("radius", strict.faultIn(radius(-0.1, 0.1), TWO));
    assertFault("radius", strict.faultIn(radius(0.9, 0.8), TWO));
  }

  @Test
  void aFastStateExcusesNoGainInASlowOne() {
    Judge judge = new Judge(subject(twoPoles(-1, 1), Variant.PASSIVE));
    assertRight(judge.faultIn(realization(twoPoles(-1, 1), 0, ZERO)));
    assertFault("dissipation", judge.faultIn(realization(twoPoles(1e-9, 1), 0, ZERO)));
  }

  @Test
  void refusesAWrongStructure() {
    PortHamiltonian form = PortHamiltonian.split(BEST);
    PortHamiltonian notSkew =
        new PortHamiltonian(
            Matrix.scalar(1e-20), form.r(), form.q(), form.g(), form.p(), form.s(), form.n());
    assertFault("structure", strict.faultIn(realization(BEST, notSkew, 1, TWO)));
    assertFault("structure", strict.faultIn(realization(STRICT, form, 1, TWO)));
  }

  /** Where the fast pole matters, the gain is a millionth of a millionth of the peak. */
  @Test
  void judgesEachFrequencyByItsOwnGain() {
    Judge judge = new Judge(subject(twoPoles(-1, 1), Variant.PASSIVE));
    assertFault("response", judge.faultIn(realization(twoPoles(-1, 1 + 1e-5), 0, ZERO)));
    assertFault("transferError", judge.faultIn(realization(twoPoles(-1, 1 + 1e-7), 0, ZERO)));
    assertRight(judge.faultIn(realization(twoPoles(-1, 1 + 1e-10), 0, ZERO)));
  }

  private static Model twoPoles(double slowPole, double fastInput) {
    Matrix b = Matrix.of(new double[] {1}, new double[] {fastInput});
    return new Model(Matrix.diagonal(slowPole, -1e12), b, b.adjoint(), Matrix.scalar(0));
  }

  private static void assertRight(Optional<String> fault) {
    assertEquals(Optional.empty(), fault);
  }

  private static void assertFault(String claim, Optional<String> fault) {
    assertTrue(fault.orElse("").startsWith(claim), fault::toString);
  }
}
