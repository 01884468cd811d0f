package org.portham.testkit.internal.physical;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.portham.api.Complex;
import org.portham.testkit.internal.precise.Measured;
import org.portham.testkit.internal.precise.Pencil;
import org.portham.testkit.internal.precise.Poles;
import org.portham.testkit.internal.precise.Response;

class FamilyTest {
  private static final int SEEDS = 6;

  /** An entry that is a sum over several elements has been rounded several times. */
  private static final double ROUNDINGS = 8;

  @ParameterizedTest
  @EnumSource
  void aPassiveCaseIsPassiveUpToRounding(Family family) {
    for (long seed = 0; seed < SEEDS; seed++) {
      PhysicalCase subject = family.generate(seed, Variant.PASSIVE);
      Pencil pencil = Pencil.of(subject.description());
      Poles poles = pencil.poles();
      for (Measured bound : poles.rightmostBounds()) {
        assertFalse(bound.isNegative(ROUNDINGS), subject + ": " + bound);
      }
      for (double omega : poles.frequencies()) {
        assertFalse(pencil.gamma(0, omega).isNegative(ROUNDINGS), subject + " at " + omega);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aDipIsSmallButClear(Family family) {
    for (long seed = 0; seed < SEEDS; seed++) {
      PhysicalCase subject = family.generate(seed, Variant.DIP);
      Complex s = new Complex(0, subject.plantedFrequency().orElseThrow());
      Measured gamma = response(subject, s).leastPower();
      double depth =
          -gamma.value() / 2 / response(family.generate(seed, Variant.PASSIVE), s).gain();
      assertTrue(0.99e-6 < depth && depth < 1.01e-4, subject + ": " + depth);
      assertTrue(gamma.isNegative(1e4), subject + ": " + gamma);
    }
  }

  @ParameterizedTest
  @EnumSource
  void anUnstablePoleIsSlowButClear(Family family) {
    for (long seed = 0; seed < SEEDS; seed++) {
      PhysicalCase subject = family.generate(seed, Variant.UNSTABLE);
      Poles poles = Pencil.of(subject.description()).poles();
      assertTrue(
          poles.rightmostBounds().stream()
              .anyMatch(bound -> bound.isNegative(1e4) && -bound.value() < poles.highest() / 10),
          subject::toString);
    }
  }

  @ParameterizedTest
  @EnumSource
  void theSeedFixesTheModel(Family family) {
    assertEquals(family.generate(2), family.generate(2));
    assertNotEquals(family.generate(0).description(), family.generate(1).description());
  }

  @ParameterizedTest
  @EnumSource
  void theDirectTermIsZeroTinyOrOrdinary(Family family) {
    Set<String> kinds =
        LongStream.range(0, 30)
            .mapToObj(seed -> Pencil.of(family.generate(seed, Variant.PASSIVE).description()))
            .map(pencil -> pencil.rounded().model().d().real(0, 0))
            .map(d -> d == 0 ? "zero" : d < 1e-11 ? "tiny" : "ordinary")
            .collect(Collectors.toSet());
    assertEquals(Set.of("zero", "tiny", "ordinary"), kinds);
  }

  private static Response response(PhysicalCase subject, Complex s) {
    return Pencil.of(subject.description()).responseAt(s).orElseThrow();
  }
}
