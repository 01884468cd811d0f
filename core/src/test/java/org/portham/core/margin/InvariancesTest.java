package org.portham.core.margin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.portham.core.SimpleSolver.PORTHAM;

import java.util.Arrays;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.portham.api.Margin;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.Realization;
import org.portham.core.Portham;
import org.portham.testkit.Models;
import org.portham.testkit.RandomMatrices;

/** What the mathematics says about Ξ, on models with no structure at all. */
@PropertyDefaults(tries = 40)
class InvariancesTest {

  record Case(long seed, int states, int ports, boolean complex, String backend) {
    RandomMatrices random(int stream) {
      return complex
          ? RandomMatrices.complex(31 * seed + stream)
          : RandomMatrices.real(31 * seed + stream);
    }

    Model model() {
      return Model.ofSystemMatrix(
          random(0).gaussian(states + ports, states + ports).plusIdentity(random(1).uniform(0, 6)),
          states);
    }

    Portham portham() {
      return PORTHAM.withBackend(backend);
    }

    Margin margin() {
      return PORTHAM.margin(model());
    }
  }

  @Provide
  Arbitrary<Case> cases() {
    return Combinators.combine(
            Arbitraries.longs(),
            Arbitraries.integers().between(1, 9),
            Arbitraries.integers().between(1, 4),
            Arbitraries.of(false, true),
            Arbitraries.of("ejml", "lapack"))
        .as(Case::new);
  }

  @Property(seed = "11")
  void aChangeOfBasisKeepsTheMargin(@ForAll("cases") Case c) {
    assertMargin(c.margin().xi(), c, Models.inRandomBasis(c.model(), 100, c.random(2)));
  }

  @Property(seed = "12")
  void aChangeOfUnitsKeepsTheMargin(@ForAll("cases") Case c) {
    RandomMatrices random = c.random(2);
    double[] units = new double[c.states() + c.ports()];
    Arrays.setAll(units, k -> k < c.states() ? Math.pow(10, random.uniform(-9, 9)) : 1);
    Matrix system =
        c.model().systemMatrix().scale(units, Arrays.stream(units).map(unit -> 1 / unit).toArray());
    assertMargin(c.margin().xi(), c, Model.ofSystemMatrix(system, c.states()));
  }

  @Property(seed = "13")
  void dualityKeepsTheMargin(@ForAll("cases") Case c) {
    assertMargin(c.margin().xi(), c, c.model().dual());
  }

  @Property(seed = "14")
  void unitaryPortMixingKeepsTheMargin(@ForAll("cases") Case c) {
    assertMargin(c.margin().xi(), c, Models.withMixedPorts(c.model(), c.random(2)));
  }

  @Property(seed = "15")
  void theMarginScalesWithTheSystemMatrix(
      @ForAll("cases") Case c, @ForAll @IntRange(min = -9, max = 10) int decades) {
    double factor = Math.pow(10, decades);
    assertMargin(factor * c.margin().xi(), c, Models.scaled(c.model(), factor));
  }

  @Property(seed = "16")
  void shiftingSubtractsFromTheMargin(
      @ForAll("cases") Case c, @ForAll @DoubleRange(min = -5, max = 5) double xi) {
    assertMargin(c.margin().xi() - xi, c, c.model().shifted(xi));
  }

  @Property(seed = "17")
  void theRealizationReachesHalfTheMargin(@ForAll("cases") Case c) {
    Model model = Models.inRandomBasis(c.model().shifted(c.margin().xi() - 0.3), 100, c.random(2));
    Realization realization = c.portham().realize(model);
    assertEquals(0.15, realization.radius(), 0.15e-6);
    assertEquals(
        model.isReal(),
        realization.certificate().realized().isReal()
            && realization.certificate().transformation().isReal());
    assertTrue(
        realization.transferError() <= 1e-10, "transfer error " + realization.transferError());
  }

  /**
   * Two brackets of 1e-8 each, and the rounding of entries that a basis of condition 100 magnifies.
   */
  private static void assertMargin(double expected, Case c, Model model) {
    Margin margin = c.portham().margin(model);
    assertEquals(expected, margin.xi(), 2e-8 * Math.abs(expected) + 10 * margin.sensitivity());
    assertTrue(
        margin.sensitivity() <= 1e-10 * model.d().norm() + 1e-9 * Math.abs(expected),
        margin::toString);
  }
}
