package org.portham.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.portham.api.Complex;
import org.portham.api.Conversion;
import org.portham.api.Description;
import org.portham.api.InvalidInputException;
import org.portham.api.LinearSystem;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.Samples;
import org.portham.api.SystemKind;
import org.portham.api.spi.FileContent;
import org.portham.api.spi.FileSource;
import org.portham.api.spi.FormatProvider;
import org.portham.api.spi.Value;
import org.portham.testkit.internal.files.Damage;
import org.portham.testkit.internal.precise.Pencil;

/** What every {@link FormatProvider} must do. */
public abstract class FormatContract {
  private static final int MUTATIONS = 300;

  /** Deeper than any sample, and short of where a damaged file may refer to itself. */
  private static final int DEEPEST = 8;

  /** A format may scale what it writes, which costs a few roundings. */
  private static final double ROUNDING = 1e-13;

  protected FormatContract() {}

  protected abstract FormatProvider format();

  /** A small, valid file that the format knows by its content. */
  protected abstract byte[] sample() throws IOException;

  /** The name of that file, for a format that also needs its ending. */
  protected String sampleName() {
    return "sample";
  }

  @Test
  public void isNamed() {
    Contracts.assertNamed(format());
    for (String ending : format().endings()) {
      assertTrue(ending.matches("[a-z0-9]+"), ending);
      assertTrue(format().writesName("model." + ending), ending);
    }
  }

  @Test
  public void readsItsSampleFromAStreamAndFromAPackedFile(@TempDir Path folder) throws IOException {
    Path packed = folder.resolve(sampleName() + ".gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
      out.write(sample());
    }
    for (FileSource source : List.of(source(sample(), sampleName()), FileSource.of(packed))) {
      assertTrue(format().recognizes(source), source.name());
      FileContent content = format().read(source);
      assertTrue(content.system().isPresent() || !content.variables().isEmpty(), "it is empty");
      content.variables().values().forEach(value -> decode(value, 0));
    }
  }

  @Test
  public void claimsNeitherAnEmptyFileNorAPicture() {
    assertFalse(format().recognizes(source(new byte[0], "empty")));
    byte[] png =
        "\211PNG\r\n\32\n\0\0\0\rIHDR\0\0\0\1\0\0\0\1".getBytes(StandardCharsets.ISO_8859_1);
    assertFalse(format().recognizes(source(png, "picture.png")));
  }

  @Test
  public void aDamagedFileIsReadOrRefused() throws IOException {
    byte[] sample = sample();
    for (int seed = 0; seed < MUTATIONS; seed++) {
      FileSource source = source(Damage.to(sample, new Random(seed)), sampleName());
      try {
        if (format().recognizes(source)) {
          format().read(source).variables().values().forEach(value -> decode(value, 0));
        }
      } catch (InvalidInputException refusal) {
        assertFalse(String.valueOf(refusal.getMessage()).isBlank(), "a refusal names its cause");
      } catch (RuntimeException | StackOverflowError fault) {
        throw new AssertionError("Mutation " + seed + " is neither read nor refused", fault);
      }
    }
  }

  /**
   * A format may refuse what it cannot hold, but one that writes must hold a model, a matrix or
   * samples.
   */
  @Test
  public void readsBackWhatItWrites() throws IOException {
    Matrix a = Matrix.of(new double[] {-Math.PI, 1e-9}, new double[] {0.1, -3e7});
    Matrix b = Matrix.of(new double[] {1}, new double[] {2});
    Model model = new Model(a, b, Matrix.of(new double[] {3, -1}), Matrix.scalar(0.5));
    boolean wroteModel = roundTrip(model, Map.of("A", a, "B", b, "C", model.c(), "D", model.d()));
    boolean wroteMatrix = roundTrip(Model.ofMatrix(a), Map.of("A", a));
    Samples samples = Samples.builder(2).add(1, a).build(SystemKind.IMPEDANCE);
    boolean wrote = wroteModel || wroteMatrix || roundTrip(samples, Map.of());
    assertEquals(!format().endings().isEmpty(), wrote, "whether it writes");
  }

  private boolean roundTrip(LinearSystem system, Map<String, Matrix> matrices) throws IOException {
    Map<String, Value> variables = new TreeMap<>();
    matrices.forEach((name, matrix) -> variables.put(name, new Value.Numbers(matrix)));
    ByteArrayOutputStream out =
        new ByteArrayOutputStream() {
          @Override
          public void close() {
            throw new AssertionError("The caller's stream must stay open");
          }
        };
    try {
      format().write(new FileContent(variables, Optional.of(system), List.of()), "model", out);
    } catch (InvalidInputException refusal) {
      assertEquals(0, out.size(), "bytes written before the refusal");
      return false;
    }
    FileSource written = source(out.toByteArray(), "model." + format().endings().get(0));
    assertTrue(format().recognizes(written), "it knows what it wrote");
    FileContent read = format().read(written);
    if (read.system().isEmpty()) {
      Map<String, Value> decoded = new TreeMap<>(read.variables());
      decoded.replaceAll((name, value) -> value.resolved());
      assertEquals(variables, decoded);
    } else {
      LinearSystem back = read.system().get();
      assertEquals(system.kind().ports(), back.kind().ports(), "what the ports carry");
      Matrix expected = observed(system);
      assertEquals(
          0, observed(back).minus(expected).norm(), ROUNDING * expected.norm(), "the system");
    }
    return true;
  }

  /** What no choice of form or states changes: samples, a response, or a matrix that is alone. */
  private static Matrix observed(LinearSystem system) {
    if (system instanceof Samples samples) {
      assertEquals(
          List.of(1, 1.0), List.of(samples.size(), samples.hertz(0)), "one sample at 1 Hz");
      return samples.value(0);
    }
    List<Pencil> described = new ArrayList<>();
    Model model =
        system
            .convert(
                form -> {
                  described.add(Pencil.of(form));
                  return new Conversion(
                      described.get(0).rounded().model(), Conversion.Keeps.RESPONSE);
                })
            .model();
    if (model.ports() == 0) {
      return model.a();
    }
    Pencil pencil =
        described.isEmpty() ? Pencil.of(new Description.StateSpace(model)) : described.get(0);
    return pencil.valueAt(new Complex(0, 1)).orElseThrow().rounded();
  }

  private static FileSource source(byte[] bytes, String name) {
    return FileSource.of(new ByteArrayInputStream(bytes), name);
  }

  private static void decode(Value stored, int depth) {
    Value value = stored.resolved();
    if (value instanceof Value.Numbers) {
      assertEquals(value.shape().isPresent(), stored.shape().isPresent(), "a matrix has a shape");
    }
    Collection<Value> within =
        value instanceof Value.Cells cells
            ? cells.values()
            : value instanceof Value.Struct struct
                ? struct.fields().get().values()
                : value instanceof Value.Instance object
                    ? object.properties().get().values()
                    : List.of();
    if (depth < DEEPEST) {
      within.forEach(inner -> decode(inner, depth + 1));
    }
  }
}
