package org.portham.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.portham.cli.output.Terminal;
import org.portham.cli.session.Session;
import org.portham.core.Portham;

/** {@code -} for a file, and what becomes of the summary. */
class StandardStreamsTest {
  /** Ξ = 2, and X = 1 is a storage matrix. */
  private static final String MODEL = "{\"A\": -1, \"B\": 1, \"C\": 1, \"D\": 5, \"X\": 1}";

  @Test
  void aResultOnStandardOutputHasNoSummaryInItAndCanBePipedOn(@TempDir Path folder)
      throws IOException {
    Path model = Files.writeString(folder.resolve("model.json"), MODEL);
    Run realize = Run.fed(MODEL, 0, "realize", "-", "-o", "-").complains("Verdict:", "Written to:");
    assertTrue(realize.out().strip().matches("(?s)\\{.*}"), realize.out());
    Run.fed(realize.out(), 0, "verify", model, "-").prints("the result verifies");
    Run.fed(realize.out(), 0, "convert", "-", "-o", folder.resolve("copy.npz")).prints("a result");
  }

  @Test
  void standardInputServesAsOftenAsACommandReadsIt() {
    assertEquals(
        1, Run.fed(MODEL, 0, "realize", "-", "--storage", "X", "--json").number("radius"), 1e-12);
    String copy =
        Run.fed(MODEL, 0, "convert", "-", "-o", "-", "--json").complains("\"states\":1").out();
    assertEquals(2, Run.fed(copy, 0, "margin", "-", "--json").number("xi"), 1e-8);
  }

  @Test
  void aRefusalLeavesStandardOutputEmpty() {
    String active = MODEL.replace("5", "-5");
    assertEquals("", Run.fed(active, 1, "realize", "-", "-o", "-").complains("NOT passive").out());
    Run.fed("", 2, "margin", "-").complains("standard input");
  }

  @Test
  void aReportCanGoToStandardOutput() {
    String page = Run.fed(MODEL, 0, "report", "-", "-o", "-").complains("Verdict:").out();
    assertTrue(page.strip().endsWith("</html>"));
  }

  @Test
  void aResultThatCannotBePrintedIsAnError() throws IOException {
    Writer full = Writer.nullWriter();
    full.close();
    assertRefused(full, "could not be written", "--version");
  }

  @Test
  void theShellKeepsItsStreamsToItself() {
    assertRefused(new StringWriter(), "In the shell", "margin", "-");
  }

  private static void assertRefused(Writer out, String words, String... arguments) {
    StringWriter err = new StringWriter();
    Terminal terminal = new Terminal(new PrintWriter(out, true), new PrintWriter(err, true), false);
    assertEquals(2, new PorthamCommand(Portham::load, terminal, new Session()).run(arguments));
    assertTrue(err.toString().contains(words), err::toString);
  }
}
