package org.portham.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The example projects, which Maven has built outside the reactor. Their model has Ξ = 2. */
class ExampleProjectsIT {

  @Test
  void theProgramNeedsOneDependency() throws Exception {
    String log = Files.readString(Jars.BUILT.resolve("java-program/build.log"));
    assertEquals(1, numberAfter("radius", log), 1e-6);
  }

  @ParameterizedTest
  @CsvSource({"level-set-solver, 0", "regularizer-and-format, 2"})
  void thePluginsPassTheTestkit(String project, int declinedModels) throws Exception {
    String log = Files.readString(Jars.BUILT.resolve(project).resolve("build.log"));
    assertTrue(
        Pattern.compile("Tests run: \\d\\d+, Failures: 0, Errors: 0, Skipped: " + declinedModels)
            .matcher(log)
            .find(),
        log);
  }

  @Test
  void theHostRunsPorthamAndAPluginInItsOwnFramework(@TempDir Path cache) throws Exception {
    List<Path> jars = new ArrayList<>(Jars.matching("portham-{api,core}-*.jar"));
    jars.addAll(Jars.matching("shell/org.apache.felix.framework-*.jar"));
    jars.add(Jars.BUILT.resolve("osgi-host/target/osgi-host-1.0.0.jar"));
    String out =
        new Launch(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                Map.of(),
                "-cp",
                String.join(File.pathSeparator, jars.stream().map(Path::toString).toList()),
                "com.example.host.Host",
                Jars.LIB,
                cache,
                Jars.EXAMPLE)
            .endsWith(0)
            .out();
    assertEquals(2, numberAfter("hec", out), 2e-8);
    assertEquals(2, numberAfter("level-set", out), 2e-8);
  }

  private static double numberAfter(String word, String text) {
    Matcher line = Pattern.compile("(?m)^" + word + " (\\S+)").matcher(text);
    assertTrue(line.find(), word + " in " + text);
    return Double.parseDouble(line.group(1));
  }
}
