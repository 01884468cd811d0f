package org.portham.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.portham.api.Model;
import org.portham.formats.FileFormat;
import org.portham.formats.ModelFiles;
import org.portham.testkit.Models;

/** The launcher, on the module path. */
@DisabledOnOs(OS.WINDOWS)
class LauncherIT {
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

  private Path file(Model model) {
    Path file = folder.resolve("model.mat");
    ModelFiles.write(model, file, FileFormat.MAT5);
    return file;
  }
}
