package org.portham.formats.spice;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.portham.api.Complex;
import org.portham.api.Conversion;
import org.portham.api.Description;
import org.portham.api.InvalidInputException;
import org.portham.api.LinearSystem;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.SystemKind.Ports;
import org.portham.api.spi.FileSource;
import org.portham.formats.FileTarget;
import org.portham.formats.Formats;
import org.portham.formats.LoadedModel;
import org.portham.formats.ReadOptions;
import org.portham.testkit.internal.precise.Pencil;

/**
 * Reads, writes and evaluates netlists for the tests. A bar in a netlist stands for a line break.
 */
final class Netlists {
  static final Formats FORMATS = Formats.of(List.of(new SpiceFormat()));

  private Netlists() {}

  static FileSource source(String text) {
    return FileSource.of(
        new ByteArrayInputStream(text.replace('|', '\n').getBytes(UTF_8)), "test.sp");
  }

  static LoadedModel read(String text) {
    return read(text, ReadOptions.DEFAULT);
  }

  static LoadedModel read(String text, ReadOptions options) {
    return FORMATS.read(source(text), options);
  }

  static ReadOptions as(Ports parameters, Double... ohms) {
    return ReadOptions.DEFAULT.withParameters(parameters, List.of(ohms));
  }

  static String written(LinearSystem system, String name) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    FORMATS.write(Map.of(), system, FileTarget.of(out, name + ".sp").withFormat("spice"));
    return out.toString(UTF_8);
  }

  static Description equations(LinearSystem system) {
    List<Description> described = new ArrayList<>();
    system.convert(
        description -> {
          described.add(description);
          return new Conversion(Model.scalar(0, 0, 0, 0), Conversion.Keeps.RESPONSE);
        });
    return described.get(0);
  }

  /** In extended precision. */
  static Matrix response(LinearSystem system, double omega) {
    return Pencil.of(equations(system)).valueAt(new Complex(0, omega)).orElseThrow().rounded();
  }

  static void assertClose(Matrix expected, Matrix actual, double tolerance, String about) {
    double error = expected.minus(actual).norm();
    assertTrue(
        error <= tolerance * expected.norm(),
        () -> about + "\nexpected " + expected + "\nbut was " + actual);
  }

  static void assertMentions(String text, String... phrases) {
    for (String phrase : phrases) {
      assertTrue(text.contains(phrase), () -> "'" + phrase + "' in: " + text);
    }
  }

  static String refusal(String text, ReadOptions options) {
    return String.valueOf(
        assertThrows(InvalidInputException.class, () -> read(text, options)).getMessage());
  }
}
