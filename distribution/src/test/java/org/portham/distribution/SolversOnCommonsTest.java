package org.portham.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.portham.api.Margin;
import org.portham.api.spi.PassivityRadiusSolver;
import org.portham.core.Portham;
import org.portham.testkit.KnownMargin;

/** The solvers' own modules test them on the other back ends. */
class SolversOnCommonsTest {
  private static final Portham PORTHAM = Portham.load().withBackend("commons");

  @TestFactory
  Stream<DynamicTest> findKnownMargins() {
    return PORTHAM.registry().providers(PassivityRadiusSolver.class).stream()
        .flatMap(
            solver ->
                KnownMargin.all().stream()
                    .filter(known -> solver.whyUnsuitable(known.model()).isEmpty())
                    .map(
                        known ->
                            DynamicTest.dynamicTest(
                                solver.id() + ": " + known.name(), () -> check(solver, known))));
  }

  private static void check(PassivityRadiusSolver solver, KnownMargin known) {
    Margin margin = PORTHAM.withSolver(solver.id()).margin(known.model());
    assertEquals("commons", margin.backend());
    assertEquals(known.xi(), margin.xi(), 1e-8 * Math.abs(known.xi()) + known.zeroLevel());
  }
}
