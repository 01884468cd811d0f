package org.portham.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.portham.api.Verdict;
import org.portham.cli.PorthamTool;
import org.portham.core.Portham;
import org.portham.formats.ModelFiles;

/** What the release wrote and printed, as kept by the script {@code released/write}. */
class ReleasedFilesTest {
  private static final Path FOLDER = Path.of("src/test/resources/released");
  private static final Portham PORTHAM = Portham.load();

  @TempDir Path scratch;

  @ParameterizedTest
  @CsvSource({
    "strict, mat",
    "strict, 7.mat",
    "strict, json",
    "strict, npz",
    "strict, mtx",
    "complex, mat",
    "complex, 7.mat",
    "complex, json",
    "complex, npz",
    "complex, mtx",
    "lossless, mat",
    "lossless, json",
    "circuit, mat",
    "circuit, json"
  })
  void aRealizationOpensWholeAndVerifies(String model, String ending) throws IOException {
    assertOpensWhole(model + "-result", ending);
    run(0, "verify", file(model + ".json"), file(model + "-result." + ending));
  }

  @Test
  void aRealizationOfAnotherModelDoesNotVerify() {
    run(1, "verify", file("active.json"), file("strict-result.mat"));
  }

  @Test
  void aRepairOpensWholeAndIsPassive() throws IOException {
    assertOpensWhole("active-repair", "mat");
    assertNotEquals(
        Verdict.NOT_PASSIVE,
        PORTHAM.check(ModelFiles.read(FOLDER.resolve("active-repair.mat")).model()).verdict());
  }

  /** The release wrote the same result as JSON, which is read here without Portham's reader. */
  private void assertOpensWhole(String result, String ending) throws IOException {
    Path copy = scratch.resolve("copy.json");
    run(0, "convert", file(result + "." + ending), "-o", copy.toString());
    Map<String, Object> written = values(Files.readString(FOLDER.resolve(result + ".json")));
    Map<String, Object> read = values(Files.readString(copy));
    read.keySet().retainAll(written.keySet());
    assertEquals(written, read);
  }

  static Stream<String> commands() throws IOException {
    return Files.readAllLines(FOLDER.resolve("commands.txt")).stream();
  }

  @ParameterizedTest
  @MethodSource("commands")
  void aCommandKeepsItsStatusAndFields(String line) throws IOException {
    String[] columns = line.split("\t", 0);
    String[] arguments =
        Stream.of(columns[0].split(" ", 0))
            .map(word -> word.startsWith("out.") ? scratch.resolve(word).toString() : word)
            .map(word -> Files.exists(FOLDER.resolve(word)) ? file(word) : word)
            .toArray(String[]::new);
    Set<String> missing = fields(columns[2]);
    assertFalse(missing.isEmpty());
    missing.removeAll(fields(run(Integer.parseInt(columns[1]), arguments)));
    assertEquals(Set.of(), missing);
  }

  /** Each field's path and type. The entries of a list share one path. */
  private static Set<String> fields(String json) throws IOException {
    Set<String> fields = new TreeSet<>();
    values(json)
        .forEach(
            (path, value) ->
                fields.add(path.replaceAll("/\\d+", "/*") + " " + value.getClass().getName()));
    return fields;
  }

  private static Map<String, Object> values(String json) throws IOException {
    Map<String, Object> values = new TreeMap<>();
    try (JsonParser parser = new JsonFactory().createParser(json)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        String path = parser.getParsingContext().pathAsPointer().toString();
        if (token.isNumeric()) {
          values.put(path, parser.getDoubleValue());
        } else if (token.isBoolean()) {
          values.put(path, parser.getBooleanValue());
        } else if (token == JsonToken.VALUE_STRING) {
          values.put(path, parser.getText());
        }
      }
    }
    return values;
  }

  private static String file(String name) {
    return FOLDER.resolve(name).toString();
  }

  private static String run(int status, String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    assertEquals(
        status,
        new PorthamTool(PORTHAM)
            .run(new PrintWriter(out, true), new PrintWriter(err, true), arguments),
        () -> out + "\n" + err);
    return out.toString();
  }
}
