package org.portham.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.portham.api.Bracket;
import org.portham.api.Limit;
import org.portham.api.Model;
import org.portham.api.Monitor;
import org.portham.api.spi.Context;
import org.portham.api.spi.LinearAlgebraProvider;
import org.portham.api.spi.PassivityRadiusSolver;

/** What every {@link PassivityRadiusSolver} must do, on each back end that the tests can load. */
public abstract class SolverContract {

  protected SolverContract() {}

  protected abstract PassivityRadiusSolver solver();

  /** The tolerance to ask for; override it if the solver documents a looser one. */
  protected double tolerance() {
    return Context.DEFAULT_TOLERANCE;
  }

  /** The most eigenproblems that one of the {@link KnownMargin} cases may take. */
  protected long mostEigenproblems() {
    return Long.MAX_VALUE;
  }

  @Test
  public void isNamedAndDescribed() {
    Contracts.assertNamed(solver());
  }

  @TestFactory
  public Stream<DynamicTest> bracketsKnownMargins() {
    return backends().stream()
        .flatMap(
            backend ->
                KnownMargin.all().stream()
                    .map(
                        known ->
                            DynamicTest.dynamicTest(
                                known.name() + " on " + backend.id(),
                                () -> check(known, backend))));
  }

  @Test
  public void stopsWhenCancelled() {
    Model model = Models.planted(6, 1, 0.1, RandomMatrices.real(1));
    Context context = new Context(backends().get(0), tolerance(), Contracts.CANCELLING);
    assertThrows(CancellationException.class, () -> solver().solve(model, context));
  }

  private void check(KnownMargin known, LinearAlgebraProvider backend) {
    assumeTrue(solver().whyUnsuitable(known.model()).isEmpty(), "the solver declines this model");
    Context context = new Context(backend, tolerance(), Monitor.SILENT);
    Bracket bracket = solver().solve(known.model(), context);
    // The generators round the entries, which moves the true margin by far less than this.
    double slack = 1e-10 * Math.abs(known.xi()) + known.zeroLevel();
    assertTrue(
        bracket.lower() - slack <= known.xi() && known.xi() <= bracket.upper() + slack,
        bracket + " misses " + known.xi());
    assertEquals(
        0, bracket.width(), tolerance() * Math.abs(known.xi()) + known.zeroLevel(), "width");
    if (known.limit() != Limit.class) {
      assertInstanceOf(known.limit(), bracket.limit());
    }
    assertTrue(context.work().eigenproblems() <= mostEigenproblems(), context.work().toString());
  }

  private static List<LinearAlgebraProvider> backends() {
    return Contracts.available(LinearAlgebraProvider.class);
  }
}
