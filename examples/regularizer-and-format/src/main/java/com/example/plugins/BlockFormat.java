package com.example.plugins;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.portham.api.Conversion;
import org.portham.api.Description;
import org.portham.api.InvalidInputException;
import org.portham.api.LinearSystem;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.SystemKind;
import org.portham.api.spi.FileContent;
import org.portham.api.spi.FileSource;
import org.portham.api.spi.FormatProvider;

/** A real model as one block of numbers. */
@Component
public final class BlockFormat implements FormatProvider {
  private static final String HEADER = "block ";

  @Override
  public String id() {
    return "block";
  }

  @Override
  public String description() {
    return "An example: the number of states, then the rows of [A B; C D]";
  }

  @Override
  public boolean recognizes(FileSource source) {
    return source.openingText().startsWith(HEADER);
  }

  @Override
  public FileContent read(FileSource source) throws IOException {
    try (BufferedReader text = source.text()) {
      int n = Integer.parseInt(text.readLine().substring(HEADER.length()).strip());
      double[][] rows = text.lines().map(BlockFormat::numbers).toArray(double[][]::new);
      int m = rows.length - n;
      if (n < 0 || m < 0 || Stream.of(rows).anyMatch(row -> row.length != rows.length)) {
        throw new InvalidInputException("the block must be square and hold the " + n + " states");
      }
      Matrix all = Matrix.of(rows);
      return FileContent.of(
          new Model(
              all.block(0, 0, n, n), all.block(0, n, n, m),
              all.block(n, 0, m, n), all.block(n, n, m, m)));
    } catch (NumberFormatException fault) {
      throw new InvalidInputException("a number is damaged. " + fault.getMessage());
    }
  }

  @Override
  public List<String> endings() {
    return List.of("block");
  }

  @Override
  public void write(FileContent content, String name, OutputStream out) throws IOException {
    LinearSystem system = content.system().orElseThrow(BlockFormat::cannotHold);
    Model model = system.convert(BlockFormat::plainOnly).model();
    if (!model.isReal() || !system.kind().equals(SystemKind.IMPEDANCE)) {
      throw cannotHold();
    }
    out.write((HEADER + model.states() + "\n").getBytes(UTF_8));
    for (double[] row : Matrix.blocks(model.a(), model.b(), model.c(), model.d()).toRows()) {
      String line = DoubleStream.of(row).mapToObj(Double::toString).collect(joining(" "));
      out.write((line + "\n").getBytes(UTF_8));
    }
  }

  private static Conversion plainOnly(Description form) {
    if (form instanceof Description.StateSpace plain) {
      return new Conversion(plain.model(), Conversion.Keeps.STATES);
    }
    throw cannotHold();
  }

  private static InvalidInputException cannotHold() {
    return new InvalidInputException("the format block holds only a real impedance A, B, C, D");
  }

  private static double[] numbers(String line) {
    return Stream.of(line.strip().split("\\s+")).mapToDouble(Double::parseDouble).toArray();
  }
}
