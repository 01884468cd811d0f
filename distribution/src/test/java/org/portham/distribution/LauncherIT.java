package org.portham.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.portham.api.Model;
import org.portham.formats.FileFormat;
import org.portham.formats.ModelFiles;
import org.portham.testkit.Models;

/** The launcher, on the module path. */
@DisabledOnOs(OS.WINDOWS)
class LauncherIT {
  private static final Path LAUNCHER = Launch.HOME.resolve("bin/portham");

  @TempDir Path folder;

  @Test
  void realizesOnLapackAndVerifiesOnEjml() throws Exception {
    Path model = file(Models.rlcLine(40, 1.5));
    Path result = folder.resolve("a result.mat");
    Launch realize = new Launch("", "realize", model, "-o", result).endsWith(0);
    assertTrue(realize.out().contains("hec on lapack"), realize.out());
    assertEquals("", realize.err());
    new Launch("", "verify", model, result, "--backend", "ejml").endsWith(0);
  }

  @Test
  void fallsBackToEjmlWhereTheNativeLibraryCannotLoad() throws Exception {
    Launch launch =
        new Launch(
                "-Dorg.bytedeco.javacpp.platform=nowhere-x0",
                "realize",
                file(Models.rlcLine(40, 1.5)))
            .endsWith(0);
    assertTrue(launch.out().contains("hec on ejml"), launch.out());
    assertEquals(1, launch.err().lines().count(), launch.err());
    assertTrue(launch.err().contains("using 'ejml' instead"), launch.err());
  }

  @Test
  void aLongRunShowsProgressAndStopsCleanly() throws Exception {
    Path result = folder.resolve("out.mat");
    Launch launch =
        new Launch(
            "-Dportham.progress=true",
            "realize",
            file(Models.massSpringChain(400, 2, 0.25, 0.1)),
            "--solver",
            "bisection",
            "-o",
            result);
    launch.await(" s: testing margin").terminate().endsWith(128 + 15);
    assertTrue(launch.err().strip().endsWith("portham: interrupted"), launch.err());
    assertEquals("", launch.out());
    assertFalse(Files.exists(result));
  }

  @Test
  void aJavaThatHangsOnItsWayOutIsEnded() throws Exception {
    Path java = Files.createDirectory(folder.resolve("bin")).resolve("java");
    Files.writeString(java, "#!/bin/sh\ntrap '' TERM; echo running >&2; exec sleep 600\n");
    assertTrue(java.toFile().setExecutable(true));
    Files.writeString(folder.resolve("release"), "JAVA_VERSION=\"17.0.2\"\n");
    new Launch(LAUNCHER, Map.of("JAVA_HOME", folder.toString()), "--version")
        .await("running")
        .terminate()
        .endsWith(128 + 15);
  }

  @Test
  void statusOneComesFromAVerdictAlone() throws Exception {
    Path active = file(Model.scalar(-1, 1, -5, 1));
    new Launch("", "check", active).endsWith(1);
    new Launch("", "shell").send("check '" + active + "'\n").endsWith(1);
    for (String option : List.of("-Xmx16gb", "-Xmx1k", "--add-modules=absent")) {
      new Launch(option, "check", active).endsWith(2).complains("Java did not start");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS", "PORTHAM_OPTS"})
  void leavesTheCollectorToWhoeverChoseOne(String variable) throws Exception {
    new Launch(LAUNCHER, Map.of(variable, "-XX:+UseG1GC"), "--version")
        .endsWith(0)
        .prints("portham");
  }

  @Test
  void refusesAnOldJavaInPlainWords() throws Exception {
    Path java = Files.createDirectory(folder.resolve("bin")).resolve("java");
    Files.writeString(java, "#!/bin/sh\necho 'openjdk version \"1.8.0_392\"' >&2; exit 1\n");
    assertTrue(java.toFile().setExecutable(true));
    Map<String, String> home = Map.of("JAVA_HOME", folder.toString());
    new Launch(LAUNCHER, home, "--version")
        .endsWith(2)
        .complains("17 or newer", "is Java 1.8.0_392");
    Files.writeString(folder.resolve("release"), "JAVA_VERSION=\"11.0.2\"\n");
    new Launch(LAUNCHER, home, "--version").endsWith(2).complains("17 or newer", "is Java 11.0.2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"LC_ALL=C", "LC_ALL= LANG=xx_XX.UTF-8"})
  void opensANameWithAnAccentInAnAsciiLocale(String locale) throws Exception {
    script(
            "name=$(printf 'mod\\303\\250le.mat'); cp model.mat $name && "
                + locale
                + " \"$0\" realize $name -o o$name && ls")
        .endsWith(0)
        .prints("Written to:   omodèle.mat", "omodèle.mat");
  }

  @Test
  void pipesAModelAndKeepsTheLogThatItAppendsTo() throws Exception {
    script(
            "echo earlier >log; \"$0\" convert - -o /dev/stdout <model.mat >>log; head -1 log; sed 1d log | \"$0\" margin -")
        .endsWith(0)
        .prints("earlier", "Margin Xi:    2 ")
        .complains("Written to");
    script("\"$0\" realize - -o model.mat <model.mat")
        .endsWith(2)
        .complains("would replace the input");
  }

  @ParameterizedTest
  @EnabledOnOs(OS.LINUX)
  @ValueSource(
      strings = {
        "\"$0\" margin model.mat",
        "\"$0\" convert model.mat -o -",
        "echo margin model.mat | \"$0\" shell"
      })
  void aFullDiskIsAnError(String command) throws Exception {
    script(command + " >/dev/full").endsWith(2).complains("standard output");
  }

  /** A line for sh, beside a model.mat with Ξ = 2 and with the launcher as $0. */
  private Launch script(String line) throws Exception {
    file(Model.scalar(-1, 1, 1, 5));
    return new Launch(Path.of("/bin/sh"), "", "-c", "cd \"$1\"; " + line, LAUNCHER, folder);
  }

  private Path file(Model model) {
    Path file = folder.resolve("model.mat");
    ModelFiles.write(model, file, FileFormat.MAT5);
    return file;
  }
}
