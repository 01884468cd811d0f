package org.portham.formats;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import org.portham.api.InvalidInputException;
import org.portham.api.Matrix;
import org.portham.api.spi.FileSource;

/** Files that are typed into a test. In them, ` is a double quote and ~ ends a line. */
final class Samples {
  private Samples() {}

  static FileSource source(String text, String name) {
    byte[] bytes = text.replace('`', '"').replace('~', '\n').getBytes(StandardCharsets.UTF_8);
    return FileSource.of(new ByteArrayInputStream(bytes), name);
  }

  /** The members of one JSON object. */
  static LoadedModel json(String members, ReadOptions options) {
    return Formats.load().read(source("{" + members + "}", "model.json"), options);
  }

  static LoadedModel json(String members) {
    return json(members, ReadOptions.DEFAULT);
  }

  static LoadedModel script(String text, ReadOptions options) {
    return Formats.load().read(source(text, "model.m"), options);
  }

  static LoadedModel script(String text) {
    return script(text, ReadOptions.DEFAULT);
  }

  /** Returns the message. */
  static String assertRefused(String members, ReadOptions options, String... words) {
    return assertRefused(() -> json(members, options), words);
  }

  static String assertRefused(Runnable reading, String... words) {
    String message = assertThrows(InvalidInputException.class, reading::run).getMessage();
    assertTrue(Stream.of(words).allMatch(message::contains), message);
    return message;
  }

  /** A real matrix, with a semicolon between its rows. */
  static Matrix matrix(String rows) {
    return Matrix.of(
        Stream.of(rows.split(";", -1))
            .map(
                row ->
                    Stream.of(row.strip().split(" +", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
            .toArray(double[][]::new));
  }
}
