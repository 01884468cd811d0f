package org.portham.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.portham.distribution.plugins.Faulty;

/** {@code portham shell} with a script on standard input. */
@DisabledOnOs(OS.WINDOWS)
class ShellIT {
  private static final String LOAD =
      "load '" + Launch.EXAMPLES.resolve("mass-spring-chain.mat") + "'\n";

  @TempDir Path plugins;
  @TempDir Path folder;

  @Test
  void loadsChoosesComputesAndLeavesNothingBehind() throws Exception {
    Path result = folder.resolve("a $result *.mat");
    Launch shell =
        shell()
            .send(LOAD)
            .send(
                """
                # A comment
                help
                use solver bisection; use backend commons
                margin --tol 1e-6
                use solver
                realize --backend lapack -o '%1$s'
                verify '%1$s' && echo verified
                compare
                exit
                echo unreached
                """
                    .formatted(result))
            .endsWith(0)
            .prints("20 states, 2 ports", "use", "install JAR", "bisection on commons")
            .prints("hec on lapack", "verified", "EIGENPROBLEMS", "hec", "improved", "bisection");
    assertEquals("", shell.err());
    assertFalse(shell.out().contains("unreached"));
    try (Stream<Path> left = Files.list(folder)) {
      assertEquals(List.of(result), left.toList());
    }
  }

  @Test
  void readsHdf5ThroughTheLibrariesNestedInTheFormatsBundle() throws Exception {
    Path file = Path.of("..", "formats", "src", "test", "resources", "struct-v73.mat");
    shell().send("load '" + file + "'\n").endsWith(0).prints("Loaded", "states");
  }

  @Test
  void repairsWithTheChosenRegularizer() throws Exception {
    shell()
        .send("load '" + Launch.EXAMPLES.resolve("fitted-filter.json") + "'\n")
        .send("use regularizer feedthrough\npassivate --json\npassivate --json --method shift\n")
        .endsWith(0)
        .prints("\"method\":\"feedthrough\"", "\"method\":\"shift\"");
  }

  @Test
  void installsUpdatesStopsAndRemovesTheExample() throws Exception {
    shell()
        .send(LOAD)
        .send(
            """
            install '%s'
            use solver level-set
            margin
            update level-set-solver '%s'
            plugins --json
            stop level-set-solver
            margin
            start level-set-solver
            margin
            uninstall level-set-solver
            use solver level-set
            """
                .formatted(Jars.EXAMPLE, Jars.secondVersion(folder.resolve("next.jar"))))
        .endsWith(2)
        .prints(
            "level-set on ejml",
            "\"id\":\"level-set\",\"version\":\"2.0.0\"",
            "next.jar",
            "Started",
            "level-set on ejml",
            "Uninstalled")
        .complains("There is no solver 'level-set'", "No solver 'level-set' is available");
  }

  @Test
  void followsThePluginsFolder() throws Exception {
    Path jar = plugins.resolve("example.jar");
    Launch shell = shell().send(LOAD).await("Loaded");
    Files.writeString(jar, "half copied");
    shell.send("echo first\n").await("first");
    Files.write(jar, Files.readAllBytes(Jars.EXAMPLE));
    shell.send("margin --solver level-set\n").await("level-set on ejml");
    Jars.secondVersion(jar);
    shell.send("plugins --json\n").await("\"id\":\"level-set\",\"version\":\"2.0.0\"");
    Files.delete(jar);
    shell
        .send("margin --solver level-set\n")
        .endsWith(2)
        .complains("Cannot install", "installed", "updated", "uninstalled", "There is no solver");
  }

  @Test
  void namesEveryFaultyPluginAndStillAnswers() throws Exception {
    PluginsIT.addFaulty(plugins);
    Path needy = Jars.faulty(folder, Faulty.Throws.class, ",com.example.absent");
    Launch shell =
        shell().send(LOAD + "compare\nuninstall throws\ninstall '" + needy + "'\nplugins\n");
    PluginsIT.assertComparesFaulty(shell.endsWith(2));
    shell
        .prints("throws.jar", "did not load: no bundle provides", "com.example.absent")
        .prints("neverlinks.jar", "did not load", "Faulty$Absent")
        .complains("Cannot start throws");
  }

  @Test
  void explainsMistakesAndForgetsTheModelAfterAFailedLoad() throws Exception {
    Launch shell =
        shell()
            .send(LOAD)
            .send(
                """
                load absent.mat
                margin
                marign
                use backend lapac
                stop nothing
                install absent.jar
                update org.portham.osgi.openblas
                echo 'unfinished
                """)
            .endsWith(2)
            .complains(
                "absent.mat",
                "MODEL",
                "marign",
                "commons, ejml, lapack",
                "no bundle 'nothing'",
                "no file absent.jar",
                "must stay",
                "ends inside a quotation");
    assertFalse(shell.out().contains("Verdict"));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void opensNoNetworkPort() throws Exception {
    try (ServerSocket control = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertTrue(control.isBound());
      assertFalse(networkSockets(ProcessHandle.current().pid()).isEmpty(), "a port would be seen");
    }
    Launch shell = shell().send(LOAD + "margin\n").await("Verdict");
    List<String> sockets = networkSockets(shell.pid());
    shell.endsWith(0);
    assertEquals(List.of(), sockets);
  }

  private Launch shell() throws IOException {
    return new Launch("-Djava.io.tmpdir=" + folder, "shell", "--plugins", plugins);
  }

  /** The lines of the kernel's TCP and UDP tables that belong to this process. */
  private static List<String> networkSockets(long pid) throws IOException {
    Path process = Path.of("/proc", String.valueOf(pid));
    List<String> inodes = new ArrayList<>();
    try (Stream<Path> descriptors = Files.list(process.resolve("fd"))) {
      for (Path descriptor : descriptors.filter(Files::isSymbolicLink).toList()) {
        String target = Files.readSymbolicLink(descriptor).toString();
        if (target.startsWith("socket:")) {
          inodes.add(" " + target.replaceAll("\\D", "") + " ");
        }
      }
    }
    List<String> sockets = new ArrayList<>();
    for (String table : List.of("tcp", "tcp6", "udp", "udp6")) {
      Path file = process.resolve("net").resolve(table);
      if (Files.exists(file)) {
        sockets.addAll(Files.readAllLines(file));
      }
    }
    return sockets.stream().filter(line -> inodes.stream().anyMatch(line::contains)).toList();
  }
}
