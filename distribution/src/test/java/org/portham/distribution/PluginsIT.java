package org.portham.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.portham.distribution.plugins.Faulty;

/** Plugins in one-shot commands, on the module path. */
@DisabledOnOs(OS.WINDOWS)
class PluginsIT {
  private static final Path MODEL = Launch.EXAMPLES.resolve("mass-spring-chain.mat");

  @TempDir Path folder;

  @Test
  void loadsTheExampleFromTheOptionOrTheEnvironment() throws Exception {
    Files.copy(Jars.EXAMPLE, folder.resolve("example.jar"));
    Launch margin = run("margin", MODEL, "--solver", "level-set").endsWith(0);
    assertEquals("", margin.prints("0.00977363127", "level-set on ejml").err());
    new Launch(
            Launch.HOME.resolve("bin/portham"),
            Map.of("PORTHAM_PLUGINS", folder.toString()),
            "plugins",
            "--json")
        .endsWith(0)
        .prints("\"id\":\"level-set\",\"version\":\"1.0.0\",\"priority\":0,\"origin\":\"" + folder);
  }

  @Test
  void namesEveryFaultyPluginAndStillAnswers() throws Exception {
    addFaulty(folder);
    Files.writeString(folder.resolve("damaged.jar"), "not a jar");
    run("plugins")
        .endsWith(0)
        .prints("repeats.jar", "unavailable: it repeats the id", "portham-solvers-hec")
        .prints("damaged.jar", "did not load", "neverlinks.jar", "did not load", "Faulty$Absent");
    assertComparesFaulty(run("compare", MODEL).endsWith(0));
    run("margin", MODEL, "--solver", "throws").endsWith(3).complains("'throws' failed", "boom");
    run("margin", MODEL, "--solver", "never-links")
        .endsWith(2)
        .complains("no solver 'never-links'", "neverlinks.jar did not load");
  }

  @Test
  void aSolverThatNeverReturnsIsOneRow() throws Exception {
    Jars.faulty(folder, Faulty.Hangs.class, "");
    run("compare", MODEL, "--max-seconds", 2)
        .endsWith(0)
        .prints("0.00977363127", "'hangs' failed", "budget ran out");
  }

  @Test
  void saysWhyLapackIsUnavailable() throws Exception {
    new Launch("-Dorg.bytedeco.javacpp.platform=nowhere-x0", "plugins")
        .endsWith(0)
        .prints("lapack", "unavailable: the native OpenBLAS library did not load");
  }

  @Test
  void refusesAMissingFolder() throws Exception {
    for (String command : List.of("plugins", "shell")) {
      new Launch("", command, "--plugins", folder.resolve("absent"))
          .endsWith(2)
          .complains("There is no plugins folder", "absent");
    }
  }

  static void addFaulty(Path plugins) throws Exception {
    for (var solver :
        List.of(
            Faulty.Throws.class,
            Faulty.Cancels.class,
            Faulty.Repeats.class,
            Faulty.Lies.class,
            Faulty.LinksLate.class,
            Faulty.NeverLinks.class)) {
      Jars.faulty(plugins, solver, "");
    }
  }

  static void assertComparesFaulty(Launch launch) throws Exception {
    launch
        .prints("EIGENPROBLEMS", "hec", "0.00977363127", "bisection", "0.00977363127")
        .prints("'cancels' failed")
        .prints("The solver 'lies' returned", "'links-late' failed", "Absent", "'throws' failed")
        .complains("neverlinks.jar did not load", "repeats.jar is ignored");
  }

  private Launch run(String command, Object... arguments) throws Exception {
    List<Object> all = new ArrayList<>(List.of(command, "--plugins", folder));
    all.addAll(List.of(arguments));
    return new Launch("", all.toArray());
  }
}
