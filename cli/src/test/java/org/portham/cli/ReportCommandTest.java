package org.portham.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportCommandTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "rlc-line.mat, strictly passive, portham realize, radii",
    "complex-two-port.json, strictly passive, portham realize, critical",
    "undamped-chain.json, with no margin, --margin, levels",
    "fitted-filter.json, NOT passive, --method output, repair",
    "grcar.json, NOT stable, portham stabilize, repairedPoles"
  })
  void opensWithTheVerdictAndWhatToDo(String example, String verdict, String advice, String plot)
      throws IOException {
    String page = report(Path.of("..", "examples", example));
    String opening = page.substring(page.indexOf("<header"), page.indexOf("</header>"));
    assertTrue(opening.contains(verdict) && opening.contains(advice), opening);
    assertTrue(data(page).contains("\"" + plot + "\":"));
    String markup = page.replaceAll("(?s)<script>.*?</script>", "");
    assertFalse(Pattern.compile("(src|href)=|url\\(").matcher(markup).find(), "nothing is fetched");
    assertTrue(markup.contains("default-src 'none'"), "nor can the scripts fetch anything");
  }

  @Test
  void aNarrowResonanceIsSampled() throws IOException {
    // γ is 2 except within 1e-5 of ω = 1.2345, where it reaches 2 + 1/1e-5.
    Path model =
        Files.writeString(
            folder.resolve("m.json"),
            "{\"A\": [[-1e-5, 1.2345], [-1.2345, -1e-5]], \"B\": [1, 0], \"C\": [1, 0], \"D\": 1}");
    List<Double> nearby =
        Pattern.compile("\\[(1\\.234[45]\\d*),([-\\d.E]+)]")
            .matcher(data(report(model)))
            .results()
            .map(pair -> Double.valueOf(pair.group(2)))
            .toList();
    assertTrue(
        nearby.size() > 50 && nearby.stream().anyMatch(value -> value > 1e5), nearby::toString);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void namesStayText() throws IOException {
    Path model =
        Files.copy(
            Path.of("..", "examples", "rlc-line.mat"),
            folder.resolve("<img src=x>{{plots}}'$(x)&.mat"));
    String page = report(model);
    assertFalse(page.contains("<img src=x>"));
    assertTrue(page.contains("&lt;img src=x&gt;{{plots}}'\\''$(x)&amp;.mat'"));
  }

  @Test
  void neverReplacesTheModel() throws IOException {
    Path model = Files.writeString(folder.resolve("m.json"), "{\"A\": -1}");
    Run.of(2, "report", model, "-o", model).complains("replace the input");
    assertEquals("{\"A\": -1}", Files.readString(model));
  }

  private String report(Path model) throws IOException {
    Path page = folder.resolve("report.html");
    Run.of(0, "report", model, "-o", page).prints("Written to");
    return Files.readString(page);
  }

  private static String data(String page) {
    int start = page.indexOf("id=\"data\">");
    return page.substring(start, page.indexOf("</script>", start));
  }
}
