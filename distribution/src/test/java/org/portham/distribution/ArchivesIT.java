package org.portham.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The archive, unpacked under a path with spaces and run through a symbolic link. */
@DisabledOnOs(OS.WINDOWS)
@DisabledIfSystemProperty(named = "quick", matches = ".*", disabledReason = "no archives are made")
class ArchivesIT {
  private static final String NAME = "portham-" + System.getProperty("portham.version");

  @TempDir static Path folder;
  private static Path home;
  private static Path link;

  @BeforeAll
  static void unpack() throws Exception {
    home = unpackedIn(Files.createDirectory(folder.resolve("my tools")));
    link =
        Files.createSymbolicLink(
            folder.resolve("portham"), folder.relativize(home.resolve("bin/portham")));
  }

  /** This Java, and those that -Dportham.javaHomes lists with commas between them. */
  static Stream<String> javaHomes() {
    return Stream.concat(
            Stream.of(System.getProperty("java.home")),
            Stream.of(System.getProperty("portham.javaHomes", "").split(",")))
        .filter(javaHome -> !javaHome.isEmpty());
  }

  @ParameterizedTest
  @MethodSource("javaHomes")
  void runsRealizeAndTheShellWithoutAWarning(String javaHome) throws Exception {
    Map<String, String> java = Map.of("JAVA_HOME", javaHome);
    Path model = home.resolve("examples/rlc-line.mat");
    Path plugin = Files.copy(Jars.EXAMPLE, home.resolve("plugins/example.jar"));
    try {
      Launch realize =
          new Launch(link, java, "realize", model, "--solver=level-set", "--backend=lapack");
      assertEquals("", realize.endsWith(0).prints("level-set on lapack").err());
      Launch shell =
          new Launch(link, java, "shell")
              .send("realize '" + model + "' --solver level-set --backend lapack\n")
              .endsWith(0)
              .prints("level-set on lapack");
      assertEquals(1, shell.complains("installed level-set").err().lines().count(), shell.err());
    } finally {
      Files.delete(plugin);
    }
  }

  @ParameterizedTest
  @MethodSource("javaHomes")
  void savedClassesAreUsedOnlyWhereTheyWereSaved(String javaHome, @TempDir Path parent)
      throws Exception {
    // Java 17 cannot save classes from a path with spaces.
    Path plain = unpackedIn(parent);
    new Launch(plain.resolve("bin/portham-save-classes"), Map.of("JAVA_HOME", javaHome))
        .endsWith(0)
        .prints("classes.jsa");
    new Launch(
            plain.resolve("bin/portham"),
            Map.of("JAVA_HOME", javaHome, "PORTHAM_OPTS", "-Xlog:class+load"),
            "margin",
            plain.resolve("examples/rlc-line.mat"))
        .endsWith(0)
        .prints("org.portham.core.Portham source: shared objects file");

    Path copy = unpackedIn(Files.createDirectory(parent.resolve("copy")));
    for (String saved : List.of("lib/classes.jsa", "lib/classes.for")) {
      Files.copy(plain.resolve(saved), copy.resolve(saved));
    }
    Launch copied =
        new Launch(copy.resolve("bin/portham"), Map.of("JAVA_HOME", javaHome), "plugins");
    assertEquals("", copied.endsWith(0).err());
  }

  @Test
  void theZipHoldsTheSameFiles() throws IOException {
    try (ZipFile zip = new ZipFile("target/" + NAME + ".zip")) {
      List<String> zipped =
          zip.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName).toList();
      assertEquals(
          files(home).stream().map(file -> home.getParent().relativize(file).toString()).toList(),
          zipped.stream().map(Path::of).sorted().map(Path::toString).toList());
      for (String file :
          List.of(
              "LICENSE",
              "bin/portham.cmd",
              "examples/osgi-host/pom.xml",
              "clients/python/setup.py",
              "clients/matlab/+portham/realize.m")) {
        assertTrue(zipped.contains(NAME + "/" + file), file);
      }
    }
  }

  @Test
  void theNoticesNameEveryLibrary() throws IOException {
    List<String> named =
        List.of(Files.readString(home.resolve("licenses/NOTICE.txt")).split("[\\s,]+"));
    assertEquals(
        List.of(),
        files(home.resolve("lib")).stream()
            .map(file -> file.getFileName().toString())
            .filter(name -> name.endsWith(".jar") && !name.startsWith("portham-"))
            .map(name -> name.replaceFirst("-\\d.*", ""))
            .filter(library -> !named.contains(library))
            .toList());
  }

  @Test
  void bashCompletesACommand() throws Exception {
    String script =
        "source \"$1\"; COMP_LINE='portham rea'; COMP_WORDS=(portham rea); COMP_CWORD=1;"
            + " _complete_portham; echo \"${COMPREPLY[@]}\"";
    new Launch(Path.of("bash"), "", "-c", script, "bash", home.resolve("completion/portham.bash"))
        .endsWith(0)
        .prints("realize");
  }

  private static Path unpackedIn(Path parent) throws Exception {
    new Launch(Path.of("tar"), "", "-xzf", "target/" + NAME + ".tar.gz", "-C", parent).endsWith(0);
    return parent.resolve(NAME);
  }

  private static List<Path> files(Path root) throws IOException {
    try (Stream<Path> all = Files.walk(root)) {
      return all.filter(Files::isRegularFile).sorted().toList();
    }
  }
}
