package org.portham.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.mockito.AdditionalAnswers.delegatesTo;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyInt;
import static org.mockito.ArgumentMatchers.contains;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.doReturn;
import static org.mockito.Mockito.doThrow;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.verify;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.portham.api.Bracket;
import org.portham.api.Complex;
import org.portham.api.InvalidInputException;
import org.portham.api.Limit;
import org.portham.api.Model;
import org.portham.api.Monitor;
import org.portham.api.PorthamException;
import org.portham.api.UnreliableResultException;
import org.portham.api.spi.Context;
import org.portham.api.spi.LinearAlgebraProvider;
import org.portham.api.spi.PassivityRadiusSolver;
import org.portham.api.spi.Provider;
import org.portham.core.margin.MarginProblem;
import org.portham.linalg.ejml.EjmlProvider;

/** A provider at fault is named, and the others go on working. */
class FaultyProvidersTest {
  /** Ξ = 2, which is the ceiling that the pole sets. */
  private static final Model MODEL = Model.scalar(-1, 1, 1, 5);

  private record CeilingSolver(String id, String description) implements PassivityRadiusSolver {
    @Override
    public Bracket solve(Model model, Context context) {
      MarginProblem problem = MarginProblem.of(model, context);
      double lower = problem.crossings(problem.justBelow(problem.ceiling())).lower();
      return problem.bracket(lower, problem.ceiling());
    }
  }

  private final Monitor monitor = mock(Monitor.class);
  private final PassivityRadiusSolver sound = new CeilingSolver("sound", "Finds the ceiling");
  private final PassivityRadiusSolver solver = plugin(PassivityRadiusSolver.class, sound);
  private final LinearAlgebraProvider backend =
      plugin(LinearAlgebraProvider.class, new EjmlProvider());

  static Stream<Throwable> faults() {
    return Stream.of(
        new IllegalStateException("boom"),
        new AbstractMethodError("boom"),
        new AssertionError("boom"),
        new CancellationException("boom"),
        new StackOverflowError("boom"),
        new UnreliableResultException("boom"),
        new InvalidInputException("boom"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void namesASolverWhateverItThrows(Throwable fault) {
    doThrow(fault).when(solver).solve(any(), any());
    assertFails(with(solver), "'plugin'", "boom");
    assertEquals(2, with(solver).withSolver("sound").margin(MODEL).xi(), 1e-12);
  }

  @Test
  void letsTheUsersCancellationThrough() {
    doAnswer(
            call -> {
              doReturn(true).when(monitor).isCancelled();
              call.<Context>getArgument(1).progress("solving");
              return null;
            })
        .when(solver)
        .solve(any(), any());
    assertThrows(CancellationException.class, () -> with(solver).margin(MODEL));
  }

  @Test
  void namesASolverWhoseAnswerUpsetsTheCheck() {
    doReturn(new Bracket(2, 2, 2, new Limit.Pole(null))).when(solver).solve(any(), any());
    assertFails(with(solver), "'plugin'", "could not be checked");
  }

  @Test
  void tellsACrashFromABreakdown() {
    doThrow(new IllegalStateException())
        .doThrow(new UnreliableResultException("no convergence"))
        .when(solver)
        .solve(any(), any());
    for (boolean crash : List.of(true, false)) {
      var failure = assertThrows(UnreliableResultException.class, () -> with(solver).margin(MODEL));
      assertEquals(Optional.of("plugin"), failure.provider());
      assertEquals(crash, failure.isProviderFault());
    }
  }

  @Test
  void refusesAToleranceWhereItIsGiven() {
    for (double tolerance : List.of(-1.0, 0.0, 1.0, Double.NaN)) {
      assertThrows(InvalidInputException.class, () -> with(solver).withTolerance(tolerance));
    }
  }

  @ParameterizedTest
  @MethodSource("faults")
  void blamesTheBackendAndNotTheSolverThatCalledIt(Throwable fault) {
    doThrow(fault).when(backend).eigenvalues(any());
    assertFalse(assertFails(with(backend), "'plugin'", "boom").contains("sound"));
  }

  @Test
  void refusesWrongEigenvalues() {
    // The Hamiltonian's trace is zero, so only the trace of its square tells.
    doReturn(List.of(new Complex(70, 0), new Complex(-70, 0))).when(backend).eigenvalues(any());
    assertFails(with(backend), "'plugin'", "wrong spectrum");
  }

  static Stream<Consumer<PassivityRadiusSolver>> questions() {
    return Stream.of(
        Provider::id,
        Provider::priority,
        Provider::whyUnavailable,
        asked -> asked.whyUnsuitable(any()));
  }

  @ParameterizedTest
  @MethodSource("questions")
  void passesOverASolverThatCannotAnswer(Consumer<PassivityRadiusSolver> question) {
    question.accept(doThrow(new NoClassDefFoundError("Missing")).when(solver));
    assertEquals("sound", with(solver).margin(MODEL).solver());
    verify(monitor).warning(contains("Missing"));
    assertFails(with(solver).withSolver("plugin"), "Missing");
  }

  @Test
  void passesOverABackendThatCannotSayIfItIsWorthLoading() {
    doThrow(new IllegalStateException("boom")).when(backend).isWorthLoadingFor(anyInt());
    assertEquals("ejml", with(backend).margin(MODEL).backend());
    verify(monitor).warning(contains("'plugin' failed"));
  }

  @Test
  void leavesARepeatedIdWithItsFirstHolder() {
    doReturn("sound").when(solver).id();
    assertEquals(2, with(solver).withSolver("sound").margin(MODEL).xi(), 1e-12);
    verify(solver, never()).solve(any(), any());
    verify(monitor).warning(contains("repeats the id"));
  }

  @Test
  void aComputationKeepsTheProvidersThatItBeganWith() {
    ProviderRegistry changing = mock(ProviderRegistry.class);
    doReturn(List.of(backend)).when(changing).providers(LinearAlgebraProvider.class);
    doReturn(List.of(sound)).when(changing).providers(PassivityRadiusSolver.class);
    doAnswer(
            call -> {
              doReturn(List.of()).when(changing).providers(PassivityRadiusSolver.class);
              return Optional.empty();
            })
        .when(backend)
        .whyUnavailable();
    assertEquals("sound", Portham.of(changing).margin(MODEL).solver());
    assertFails(Portham.of(changing), "No installed solver");
  }

  @Test
  void listsWhyAProviderIsUnavailable() {
    doThrow(new IllegalStateException("boom")).when(solver).whyUnavailable();
    List<ProviderStatus> list =
        ProviderStatus.list(ProviderRegistry.of(sound, solver, sound), PassivityRadiusSolver.class);
    assertEquals(
        List.of("plugin", "sound", "sound"), list.stream().map(ProviderStatus::id).toList());
    assertTrue(list.get(0).whyUnavailable().orElseThrow().contains("boom"));
    assertEquals(Optional.empty(), list.get(1).whyUnavailable());
    assertTrue(list.get(2).whyUnavailable().orElseThrow().contains("repeats the id"));
  }

  @Test
  void goesOnPastAProviderThatServiceLoaderCannotLoad(@TempDir Path folder) throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve(PassivityRadiusSolver.class.getName()), "no.Such\nno.Other");
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, before)) {
      Thread.currentThread().setContextClassLoader(loader);
      ProviderRegistry registry = ProviderRegistry.load();
      assertEquals(2, registry.failures().size());
      assertFalse(registry.providers(LinearAlgebraProvider.class).isEmpty());
      assertFails(Portham.of(registry).withMonitor(monitor), "no.Such", "no.Other");
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }

  private Portham with(Provider plugin) {
    return Portham.of(ProviderRegistry.of(sound, new EjmlProvider(), plugin)).withMonitor(monitor);
  }

  /** A working provider that outranks the others. */
  private static <P extends Provider> P plugin(Class<P> kind, P working) {
    P plugin = mock(kind, delegatesTo(working));
    doReturn("plugin").when(plugin).id();
    doReturn(1000).when(plugin).priority();
    return plugin;
  }

  private static String assertFails(Portham portham, String... phrases) {
    String message = assertThrows(PorthamException.class, () -> portham.margin(MODEL)).getMessage();
    Stream.of(phrases).forEach(phrase -> assertTrue(message.contains(phrase), message));
    return message;
  }
}
