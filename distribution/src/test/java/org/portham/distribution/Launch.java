package org.portham.distribution;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** The assembled distribution as a process of its own. */
final class Launch {
  static final Path HOME = Path.of("target", "portham").toAbsolutePath();
  static final Path EXAMPLES = Path.of("..", "examples").toAbsolutePath().normalize();

  private final Process process;
  private final Path out = Files.createTempFile(Path.of("target"), "launch", ".out");
  private final Path err = Files.createTempFile(Path.of("target"), "launch", ".err");

  Launch(String javaOptions, Object... arguments) throws IOException {
    this(HOME.resolve("bin/portham"), javaOptions, arguments);
  }

  Launch(Path launcher, String javaOptions, Object... arguments) throws IOException {
    this(launcher, Map.of("PORTHAM_OPTS", javaOptions), arguments);
  }

  Launch(Path launcher, Map<String, String> environment, Object... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(launcher.toString()));
    Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
    builder.environment().remove("PORTHAM_PLUGINS");
    builder.environment().putAll(environment);
    process = builder.start();
  }

  Launch send(String input) throws IOException {
    OutputStream in = process.getOutputStream();
    in.write(input.getBytes(UTF_8));
    in.flush();
    return this;
  }

  Launch endsWith(int status) throws IOException, InterruptedException {
    process.getOutputStream().close();
    try {
      assertTrue(process.waitFor(3, TimeUnit.MINUTES), "the process hangs");
    } finally {
      process.destroyForcibly();
    }
    assertEquals(status, process.exitValue(), out() + err());
    return this;
  }

  /** Waits until either stream holds the words. */
  Launch await(String words) throws IOException, InterruptedException {
    for (int poll = 0; !(out() + err()).contains(words); poll++) {
      if (poll > 2400 || !process.isAlive()) {
        process.destroyForcibly();
        assertTrue((out() + err()).contains(words), "no '" + words + "' in " + out() + err());
      }
      Thread.sleep(50);
    }
    return this;
  }

  /** Sends SIGTERM, which the JVM treats like Ctrl-C and which a background job cannot ignore. */
  Launch terminate() {
    process.toHandle().destroy();
    return this;
  }

  /** Requires the phrases on standard output, in this order. */
  Launch prints(String... phrases) throws IOException {
    assertInOrder(out(), phrases);
    return this;
  }

  /** Requires the phrases on standard error, in this order, and no stack trace. */
  Launch complains(String... phrases) throws IOException {
    assertInOrder(err(), phrases);
    assertFalse((out() + err()).contains("\tat "), out() + err());
    return this;
  }

  /** That of the Java that the launcher has started. */
  long pid() {
    return process.children().findFirst().orElseThrow().pid();
  }

  String out() throws IOException {
    return Files.readString(out);
  }

  String err() throws IOException {
    return Files.readString(err);
  }

  private static void assertInOrder(String text, String... phrases) {
    int position = 0;
    for (String phrase : phrases) {
      int found = text.indexOf(phrase, position);
      assertTrue(found >= 0, "no '" + phrase + "' after character " + position + " of " + text);
      position = found + phrase.length();
    }
  }
}
