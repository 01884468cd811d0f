package org.portham.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.portham.cli.options.StandardStreams;
import org.portham.cli.output.Terminal;
import org.portham.core.Portham;

/** One command, run in this process. */
record Run(int status, String out, String err) {

  static Run of(int expectedStatus, Object... arguments) {
    return fed("", expectedStatus, arguments);
  }

  /** With this text on standard input. */
  static Run fed(String input, int expectedStatus, Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    StringWriter err = new StringWriter();
    Terminal terminal =
        new Terminal(new PrintWriter(out, true, UTF_8), new PrintWriter(err, true), false);
    StandardStreams streams =
        new StandardStreams(new ByteArrayInputStream(input.getBytes(UTF_8)), out);
    int status =
        new PorthamCommand(Portham::load, terminal, streams)
            .run(Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
    Run run = new Run(status, out.toString(UTF_8), err.toString());
    assertEquals(expectedStatus, status, run::toString);
    assertFalse(run.err.contains("\tat "), run.err);
    return run;
  }

  Run prints(String... phrases) {
    Arrays.stream(phrases)
        .forEach(phrase -> assertTrue(out.contains(phrase), phrase + " in " + out));
    return this;
  }

  Run complains(String... phrases) {
    Arrays.stream(phrases)
        .forEach(phrase -> assertTrue(err.contains(phrase), phrase + " in " + err));
    return this;
  }

  double number(String field) {
    Matcher matcher = Pattern.compile("\"" + field + "\":([^,}]+)").matcher(out);
    assertTrue(matcher.find(), field + " in " + out);
    return Double.parseDouble(matcher.group(1));
  }
}
