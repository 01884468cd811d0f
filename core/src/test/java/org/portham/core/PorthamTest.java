package org.portham.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyInt;
import static org.mockito.ArgumentMatchers.contains;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.times;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.portham.api.Bracket;
import org.portham.api.Certificate;
import org.portham.api.Complex;
import org.portham.api.InvalidInputException;
import org.portham.api.Limit;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.Monitor;
import org.portham.api.UnreliableResultException;
import org.portham.api.spi.LinearAlgebraProvider;
import org.portham.api.spi.PassivityRadiusSolver;
import org.portham.linalg.ejml.EjmlProvider;

/** How providers are chosen, and that none is trusted. */
class PorthamTest {
  /** Ξ = 2, at ω = 0 and with X = 1/2; the ceiling is 4. */
  private static final Model MODEL = Model.scalar(-3, 2, -1, 2);

  private static final Limit AT_ZERO = new Limit.Frequency(0);
  private static final Bracket RIGHT = new Bracket(2 - 1e-8, 2, 2, AT_ZERO);

  private final PassivityRadiusSolver solver = solver("fake", 0);
  private final Portham portham = Portham.of(ProviderRegistry.of(solver, new EjmlProvider()));

  @Test
  void confirmsARightBracketWithItsOwnCrossingTest() {
    assertEquals(RIGHT, portham.margin(MODEL).bracket());
    assertEquals(1, portham.margin(MODEL).work().eigenproblems());
  }

  @Test
  void acceptsAStorageMatrixInPlaceOfTheCrossingTest() {
    answer(new Bracket(2 - 1e-8, 2, 2, AT_ZERO, Optional.of(Matrix.scalar(0.5))));
    assertEquals(0, portham.margin(MODEL).work().eigenproblems());
  }

  @Test
  void rejectsEveryKindOfWrongBracket() {
    assertRejected("upper end", new Bracket(1 - 1e-9, 1, 1, AT_ZERO));
    assertRejected("upper end", new Bracket(2 - 1e-8, 2, 2, new Limit.Frequency(1)));
    assertRejected("upper end", new Bracket(2 - 1e-8, 2, 2, new Limit.Feedthrough()));
    assertRejected("upper end", new Bracket(2 - 1e-8, 2, 2, new Limit.Pole(new Complex(-1, 0))));
    assertRejected("below the lower end", new Bracket(3 - 1e-9, 3, 3, AT_ZERO));
    assertRejected(
        "below the lower end", new Bracket(6 - 1e-9, 6, 6, new Limit.Pole(new Complex(-3, 0))));
    assertRejected(
        "storage matrix", new Bracket(2 - 1e-8, 2, 2, AT_ZERO, Optional.of(Matrix.scalar(1))));
    assertRejected("wider than the tolerance", new Bracket(-1, 2, 2, AT_ZERO));
  }

  @Test
  void namesASolverThatThrows() {
    when(solver.solve(any(), any())).thenThrow(new NoClassDefFoundError("Missing"));
    assertMessage(UnreliableResultException.class, "'fake' failed", () -> portham.margin(MODEL));
  }

  @Test
  void takesTheBestSolverThatSuits() {
    PassivityRadiusSolver picky = solver("picky", 9);
    when(picky.whyUnsuitable(any())).thenReturn(Optional.of("too small"));
    Portham three =
        Portham.of(ProviderRegistry.of(solver, picky, solver("good", 5), new EjmlProvider()));
    assertEquals("good", three.margin(MODEL).solver());
    assertEquals("fake", three.withSolver("fake").margin(MODEL).solver());
    assertMessage(
        InvalidInputException.class, "too small", () -> three.withSolver("picky").margin(MODEL));
    assertMessage(
        InvalidInputException.class,
        "fake, good, picky",
        () -> three.withSolver("god").margin(MODEL));
  }

  @Test
  void fallsBackFromAnUnavailableBackendAndSaysSoOnce() {
    Monitor monitor = mock(Monitor.class);
    Portham both =
        Portham.of(ProviderRegistry.of(solver, brokenBackend(true), new EjmlProvider()))
            .withMonitor(monitor);
    assertEquals("ejml", both.margin(MODEL).backend());
    assertEquals("ejml", both.withTolerance(1e-6).margin(MODEL).backend());
    verify(monitor, times(1)).warning(contains("no library"));
    assertMessage(
        InvalidInputException.class, "no library", () -> both.withBackend("native").margin(MODEL));
  }

  @Test
  void doesNotLoadABackendThatIsNotWorthIt() {
    LinearAlgebraProvider heavy = brokenBackend(false);
    assertEquals(
        "ejml",
        Portham.of(ProviderRegistry.of(solver, heavy, new EjmlProvider())).margin(MODEL).backend());
    verify(heavy, never()).whyUnavailable();
  }

  @Test
  void verifiesWithoutAnySolver() {
    Certificate certificate = portham.realize(MODEL).certificate();
    assertTrue(
        Portham.of(ProviderRegistry.of(new EjmlProvider())).verify(MODEL, certificate).passed());
  }

  private void answer(Bracket bracket) {
    when(solver.solve(any(), any())).thenReturn(bracket);
  }

  private void assertRejected(String words, Bracket bracket) {
    answer(bracket);
    assertMessage(UnreliableResultException.class, words, () -> portham.margin(MODEL));
    assertMessage(UnreliableResultException.class, "'fake'", () -> portham.margin(MODEL));
  }

  private static void assertMessage(
      Class<? extends Exception> type, String words, Executable call) {
    String message = assertThrows(type, call).getMessage();
    assertTrue(message.contains(words), message);
  }

  private static PassivityRadiusSolver solver(String id, int priority) {
    PassivityRadiusSolver solver = mock(PassivityRadiusSolver.class);
    when(solver.id()).thenReturn(id);
    when(solver.priority()).thenReturn(priority);
    when(solver.solve(any(), any())).thenReturn(RIGHT);
    return solver;
  }

  private static LinearAlgebraProvider brokenBackend(boolean worthLoading) {
    LinearAlgebraProvider backend = mock(LinearAlgebraProvider.class);
    when(backend.id()).thenReturn("native");
    when(backend.priority()).thenReturn(1000);
    when(backend.isWorthLoadingFor(anyInt())).thenReturn(worthLoading);
    when(backend.whyUnavailable()).thenReturn(Optional.of("no library"));
    return backend;
  }
}
