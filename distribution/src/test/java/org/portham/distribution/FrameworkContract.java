package org.portham.distribution;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;
import org.osgi.framework.wiring.BundleWiring;
import org.portham.api.InvalidInputException;
import org.portham.api.Model;
import org.portham.api.UnreliableResultException;
import org.portham.distribution.plugins.Faulty;
import org.portham.testkit.Models;
import org.portham.testkit.RandomMatrices;

/** What Portham must do in any OSGi framework. The tests share one, and leave it as it was. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class FrameworkContract {
  private static final double XI = 0.1;
  private static final Model MODEL = Models.planted(6, 2, XI, RandomMatrices.real(1));
  private static final String PLUGIN = "level-set";
  private static final int SWAPS = 200;

  private EmbeddedFramework osgi;

  abstract String frameworkName();

  @BeforeAll
  void start(@TempDir Path folder) throws Exception {
    osgi = new EmbeddedFramework(folder);
    assertEquals(frameworkName(), osgi.framework.getSymbolicName());
  }

  @AfterAll
  void stop() throws Exception {
    osgi.stop();
  }

  @Test
  void runsEverySolverOnEveryBackend() {
    for (String solver : List.of("hec", "improved", "bisection", "sdp")) {
      for (String backend : List.of("lapack", "ejml", "commons")) {
        Map<String, Object> answer = assertRight(solver, backend);
        assertEquals(
            List.of(solver, backend), List.of(answer.get("solver"), answer.get("backend")));
      }
    }
  }

  @Test
  void installsUpdatesAndRemovesTheExamplePlugin(@TempDir Path folder) throws Exception {
    assertFails(PLUGIN, "There is no solver 'level-set'");
    Bundle plugin = osgi.install(Jars.EXAMPLE);
    assertEquals(PLUGIN, assertRight(PLUGIN, null).get("solver"));
    ClassLoader first = loaderOf(plugin);

    plugin.update(Files.newInputStream(Jars.secondVersion(folder.resolve("next.jar"))));
    osgi.refresh();
    assertEquals("2.0.0", plugin.getVersion().toString());
    assertNotSame(first, loaderOf(plugin));
    assertEquals(PLUGIN, assertRight(PLUGIN, null).get("solver"));

    osgi.uninstall(plugin);
    assertFails(PLUGIN, "There is no solver 'level-set'");
  }

  @Test
  void aComputationKeepsItsProvidersWhenTheyStop() throws Exception {
    List<Bundle> used =
        List.of(osgi.bundle("org.portham.solvers.hec"), osgi.bundle("org.portham.linalg.ejml"));
    Map<String, Object> answer =
        osgi.margin(
            MODEL,
            null,
            null,
            () -> used.forEach(bundle -> assertDoesNotThrow(() -> bundle.stop())));
    try {
      assertEquals(XI, (Double) answer.get("xi"), 1e-8 * XI);
      assertEquals(List.of("hec", "ejml"), List.of(answer.get("solver"), answer.get("backend")));
      Map<String, Object> next = assertRight(null, null);
      assertEquals(
          List.of("improved", "commons"), List.of(next.get("solver"), next.get("backend")));
    } finally {
      for (Bundle bundle : used) {
        bundle.start();
      }
    }
  }

  @Test
  void namesFaultyPluginsAndGoesOn(@TempDir Path folder) throws Exception {
    List<Bundle> plugins = new ArrayList<>();
    for (var solver : List.of(Faulty.Throws.class, Faulty.Repeats.class, Faulty.NeverLinks.class)) {
      plugins.add(osgi.install(Jars.faulty(folder, solver, "")));
    }
    try {
      assertFails("throws", "'throws' failed");
      assertFails("never-links", "neverlinks.jar did not load");
      assertEquals("hec", assertRight(null, null).get("solver"));
    } finally {
      for (Bundle plugin : plugins) {
        osgi.uninstall(plugin);
      }
    }
  }

  @Test
  void swapsProvidersUnderLoadAndLetsGoOfTheOldOnes() throws Exception {
    AtomicBoolean swapping = new AtomicBoolean(true);
    Semaphore pluginAnswers = new Semaphore(0);
    List<WeakReference<ClassLoader>> retired = new ArrayList<>();
    ExecutorService threads = Executors.newCachedThreadPool();
    try {
      List<Future<Integer>> workers =
          List.of(
              threads.submit(() -> compute(PLUGIN, "ejml", swapping, pluginAnswers)),
              threads.submit(() -> compute(PLUGIN, "commons", swapping, new Semaphore(0))),
              threads.submit(() -> compute(null, "commons", swapping, new Semaphore(0))),
              threads.submit(() -> compute(null, null, swapping, new Semaphore(0))));
      for (int swap = 0; swap < SWAPS; swap++) {
        Bundle plugin = osgi.install(Jars.EXAMPLE);
        // Each copy is in use before it goes.
        pluginAnswers.drainPermits();
        while (!pluginAnswers.tryAcquire(1, TimeUnit.SECONDS)) {
          assertFalse(workers.get(0).isDone(), () -> "the worker ended: " + workers.get(0));
        }
        Bundle builtIn =
            osgi.bundle(swap % 2 == 0 ? "org.portham.linalg.commons" : "org.portham.solvers.hec");
        retired.add(new WeakReference<>(loaderOf(plugin)));
        retired.add(new WeakReference<>(loaderOf(builtIn)));
        builtIn.update();
        osgi.uninstall(plugin);
      }
      swapping.set(false);
      for (Future<Integer> worker : workers) {
        assertTrue(worker.get(3, TimeUnit.MINUTES) > 0, "a worker never got an answer");
      }
    } finally {
      swapping.set(false);
      threads.shutdown();
    }
    assertTrue(threads.awaitTermination(3, TimeUnit.MINUTES));
    for (int round = 0; round < 100 && alive(retired) > 0; round++) {
      System.gc();
      Thread.sleep(50);
    }
    assertEquals(0, alive(retired), "class loaders still alive, of " + retired.size());
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void stillUsesTheBundledOpenBlasAfterTheProviderIsReinstalled() throws Exception {
    assertRight(null, "lapack");
    List<String> before = mappedOpenBlas();
    osgi.uninstall(osgi.bundle("org.portham.linalg.lapack"));
    assertThrows(RuntimeException.class, () -> assertRight(null, "lapack"));
    osgi.install(Jars.matching("portham-linalg-lapack-*.jar").get(0));
    assertEquals("lapack", assertRight(null, "lapack").get("backend"));
    assertEquals(before, mappedOpenBlas());
    assertFalse(before.isEmpty());
    before.forEach(file -> assertTrue(file.contains(".javacpp"), file));
  }

  /** The number of answers, all right. A provider that went away may give a clear error instead. */
  private int compute(String solver, String backend, AtomicBoolean swapping, Semaphore answers)
      throws InterruptedException {
    int count = 0;
    while (swapping.get()) {
      try {
        assertRight(solver, backend);
        answers.release();
        count++;
      } catch (RuntimeException fault) {
        // The framework's copies of these classes are not this test's.
        boolean expected =
            Stream.of(InvalidInputException.class, UnreliableResultException.class)
                .anyMatch(type -> type.getName().equals(fault.getClass().getName()));
        if (!expected
            || !fault
                .getMessage()
                .matches("(?s)(There is no .*|The provider) '(level-set|commons|hec)'.*")) {
          throw fault;
        }
        Thread.sleep(1);
      }
    }
    return count;
  }

  private Map<String, Object> assertRight(String solver, String backend) {
    Map<String, Object> answer = osgi.margin(MODEL, solver, backend, () -> {});
    assertEquals(XI, (Double) answer.get("xi"), 1e-8 * XI, answer.toString());
    return answer;
  }

  private void assertFails(String solver, String words) {
    String message =
        assertThrows(RuntimeException.class, () -> assertRight(solver, null)).getMessage();
    assertTrue(message.contains(words), message);
  }

  private static ClassLoader loaderOf(Bundle bundle) {
    return bundle.adapt(BundleWiring.class).getClassLoader();
  }

  private static long alive(List<WeakReference<ClassLoader>> loaders) {
    return loaders.stream().filter(loader -> !loader.refersTo(null)).count();
  }

  private static List<String> mappedOpenBlas() throws Exception {
    return Files.readAllLines(Path.of("/proc/self/maps")).stream()
        .filter(line -> line.contains("libopenblas"))
        .map(line -> line.substring(line.indexOf('/')).replace(" (deleted)", ""))
        .distinct()
        .sorted()
        .toList();
  }
}
