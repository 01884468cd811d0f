package org.portham.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.spi.FileContent;
import org.portham.api.spi.FileSource;
import org.portham.api.spi.FormatProvider;

class FormatContractTest {
  /** The entries of a system matrix of two states, which the reader may get wrong. */
  private record Entries(String id, String description, UnaryOperator<Model> slip)
      implements FormatProvider {
    @Override
    public List<String> endings() {
      return List.of("entries");
    }

    @Override
    public boolean recognizes(FileSource source) {
      return true;
    }

    @Override
    public FileContent read(FileSource source) throws IOException {
      try (BufferedReader text = source.text()) {
        double[] entries = text.lines().mapToDouble(Double::parseDouble).toArray();
        int order = (int) Math.sqrt(entries.length);
        return FileContent.of(
            slip.apply(Model.ofSystemMatrix(Matrix.ofColumnMajor(order, order, entries), 2)));
      }
    }

    @Override
    public void write(FileContent content, String name, OutputStream out) throws IOException {
      Model model = (Model) content.system().orElseThrow();
      out.write(
          DoubleStream.of(model.systemMatrix().toColumnMajor())
              .mapToObj(Double::toString)
              .collect(Collectors.joining("\n"))
              .getBytes(UTF_8));
    }
  }

  @Test
  void seesASystemThatComesBackChanged() throws IOException {
    contractOf(model -> model).readsBackWhatItWrites();
    List<UnaryOperator<Model>> slips =
        List.of(
            model -> new Model(model.a().adjoint(), model.b(), model.c(), model.d()),
            model -> new Model(model.a(), model.b(), model.c(), model.d().negate()));
    for (UnaryOperator<Model> slip : slips) {
      assertThrows(AssertionError.class, contractOf(slip)::readsBackWhatItWrites);
    }
  }

  private static FormatContract contractOf(UnaryOperator<Model> slip) {
    return new FormatContract() {
      @Override
      protected FormatProvider format() {
        return new Entries("entries", "", slip);
      }

      @Override
      protected byte[] sample() {
        return new byte[0];
      }
    };
  }
}
