package org.portham.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.portham.api.InvalidInputException;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.PortImpedances;
import org.portham.api.Samples;
import org.portham.api.SystemKind;
import org.portham.api.SystemKind.Ports;
import org.portham.api.spi.FileSource;

/** Samples in every format that holds them. */
class SampleFilesTest {
  @TempDir Path folder;

  /** As many frequencies as ports leave the order of the indices to the format's habit. */
  @ParameterizedTest
  @CsvSource({"1, 1", "1, 4", "2, 1", "2, 2", "3, 3", "5, 2", "2, 10001"})
  void whatIsWrittenIsReadBack(int ports, int count) {
    for (String ending : List.of("s" + ports + "p", "ts", "npz", "mat", "json")) {
      for (Ports parameters : count > 10 ? List.of(Ports.SCATTERING) : List.of(Ports.values())) {
        // Powers of two, so that normalizing is exact.
        List<Double> ohms =
            IntStream.range(0, ports).mapToObj(k -> count == 2 ? 8.0 * (1 << k) : 64.0).toList();
        Samples samples = random(ports, count, new SystemKind(0, parameters, ohms));
        assertSameSamples(samples, copied(samples, ending));
      }
    }
  }

  @Test
  void aSweepOfOctaveOrOfMatVersion4MayBeLongerThanAMatrix() {
    int count = 10_001;
    StringBuilder text = new StringBuilder();
    ByteBuffer mat4 =
        ByteBuffer.allocate(2 * (22 + Double.BYTES * count)).order(ByteOrder.LITTLE_ENDIAN);
    for (char name : new char[] {'f', 'Z'}) {
      text.append("# name: " + name + "\n# type: matrix\n# rows: " + count + "\n# columns: 1\n");
      mat4.putInt(0).putInt(count).putInt(1).putInt(0).putInt(2).putChar(name);
      for (int k = 1; k <= count; k++) {
        text.append(k).append('\n');
        mat4.putDouble(k);
      }
    }
    for (byte[] file : List.of(text.toString().getBytes(UTF_8), mat4.array())) {
      FileSource source = FileSource.of(new ByteArrayInputStream(file), "sweep");
      Samples samples = (Samples) Formats.load().read(source, ReadOptions.DEFAULT).form();
      assertEquals(Matrix.scalar(count), samples.value(count - 1));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"s2p", "ts", "npz", "mat", "json"})
  void portImpedancesSurvive(String ending) {
    Matrix ohms =
        Matrix.complex(
            Matrix.generate(3, 2, (k, j) -> 40 + k + j), Matrix.generate(3, 2, (k, j) -> -1));
    Samples samples =
        random(2, 3, SystemKind.IMPEDANCE.withPorts(Ports.SCATTERING))
            .withPortImpedances(new PortImpedances(ohms, PortImpedances.Waves.PSEUDO));
    Samples copy = copied(samples, ending);
    assertEquals(samples.portImpedances(), copy.portImpedances());
    assertEquals(samples.value(2), copy.value(2));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'f': [1, 2, 3], 'S': [[[1, 2], [3, 4]], [[5, 6], [7, 8]], [[0, 0], [0, 0]]], 'z0': 75}",
        "{'freq': [[1, 2, 3]], 's': [[[1, 5, 0], [2, 6, 0]], [[3, 7, 0], [4, 8, 0]]], 'Z0': [75, 75]}",
        "{'run': {'f': [1, 2], 'S': [[[1, 2], [3, 4]], [[5, 6], [7, 8]]], 'z0': [[75, 75], [75, 75]]}}"
      })
  void arraysAreFoundInEitherOrder(String json) {
    Samples samples = (Samples) read(json, ReadOptions.DEFAULT).form();
    assertEquals(2, samples.hertz(1));
    assertEquals(Matrix.of(new double[] {5, 6}, new double[] {7, 8}), samples.value(1));
    assertEquals(new SystemKind(0, Ports.SCATTERING, List.of(75.0, 75.0)), samples.kind());
  }

  @Test
  void aModelComesBeforeSamplesUnlessTheyAreNamed() {
    String json = "{'A': -1, 'B': 1, 'C': 1, 'D': 1, 'f': [1, 2], 'Z': [3, 4], 'data': [5, 6]}";
    assertEquals(Model.scalar(-1, 1, 1, 1), read(json, ReadOptions.DEFAULT).model());
    Samples named = (Samples) read(json, ReadOptions.DEFAULT.withName("Y", "data")).form();
    assertEquals(Ports.ADMITTANCE, named.kind().ports());
    assertEquals(Matrix.scalar(6), named.value(1));
  }

  @Test
  void radiansAreConvertedAndAListOfIOmegaIsNoData() {
    LoadedModel loaded =
        read("{'w': [1, 2], 's': {'re': [0, 0], 'im': [1, 2]}, 'z': [3, 4]}", ReadOptions.DEFAULT);
    assertEquals(Ports.IMPEDANCE, loaded.kind().ports());
    assertEquals(1 / Math.PI, ((Samples) loaded.form()).hertz(1), 1e-16);
    assertEquals(List.of("w is taken as the frequencies in rad/s"), loaded.notes());
  }

  @Test
  void portsAreChosenWithTheirReferences() {
    Samples all = random(3, 2, new SystemKind(0, Ports.SCATTERING, List.of(10.0, 20.0, 30.0)));
    copied(all, "ts");
    ReadOptions options = ReadOptions.DEFAULT.withInputs(List.of(3, 1));
    Samples part = (Samples) ModelFiles.read(folder.resolve("copy.ts"), options).form();
    assertEquals(List.of(30.0, 10.0), part.kind().referenceImpedances());
    assertEquals(all.entry(1, 2, 0), part.entry(1, 0, 1));
    assertThrows(
        InvalidInputException.class,
        () -> ModelFiles.read(folder.resolve("copy.ts"), options.withOutputs(List.of(1, 2))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "{'f': [1, 2, 3], 'S': [1, 2]} | S is 2 x 1, but it needs one square matrix for each of the 3",
        "{'f': [1, 2], 'S': [[[1, 2]], [[1, 2]], [[1, 2]]]} | S is 3 x 1 x 2",
        "{'f': [1, 2], 'S': [[[1]], [[1, 2]]]} | differ in length",
        "{'f': [2, 1], 'S': [1, 2]} | must increase",
        "{'f': [1, 2], 'S': [1, NaN]} | has NaN",
        "{'f': {'re': [1], 'im': [1]}, 'S': 1} | real frequencies",
        "{'f': [1, 2], 'S': [1, 2], 'z0': [1, 2, 3]} | z0 must be",
        "{'f': [1, 2], 'S': [1, 2], 'z0': -50} | defines no waves"
      })
  void badArraysAreRefused(String json, String cause) {
    Exception refusal =
        assertThrows(InvalidInputException.class, () -> read(json, ReadOptions.DEFAULT));
    assertTrue(String.valueOf(refusal.getMessage()).contains(cause), refusal::getMessage);
  }

  @Test
  void aNameForAnotherNumberOfPortsIsRefused() {
    Samples samples = random(3, 1, SystemKind.IMPEDANCE);
    assertThrows(InvalidInputException.class, () -> copied(samples, "s2p"));
    assertFalse(Files.exists(folder.resolve("copy.s2p")));
  }

  private static void assertSameSamples(Samples expected, Samples actual) {
    assertEquals(expected.kind(), actual.kind());
    assertEquals(expected.size(), actual.size());
    for (int k = 0; k < expected.size(); k++) {
      assertEquals(expected.hertz(k), actual.hertz(k));
      assertEquals(expected.value(k), actual.value(k));
    }
  }

  private Samples copied(Samples samples, String ending) {
    Path file = folder.resolve("copy." + ending);
    Formats.load().write(samples, FileTarget.of(file));
    return (Samples) ModelFiles.read(file).form();
  }

  private static Samples random(int ports, int count, SystemKind kind) {
    SplittableRandom random = new SplittableRandom(1);
    Matrix.Entries entries = (i, j) -> random.nextGaussian();
    Samples.Builder samples = Samples.builder(ports);
    for (int k = 0; k < count; k++) {
      samples.add(
          k * Math.PI,
          Matrix.complex(
              Matrix.generate(ports, ports, entries), Matrix.generate(ports, ports, entries)));
    }
    return samples.build(kind);
  }

  private static LoadedModel read(String json, ReadOptions options) {
    byte[] bytes = json.replace('\'', '"').getBytes(UTF_8);
    return Formats.load().read(FileSource.of(new ByteArrayInputStream(bytes), "a.json"), options);
  }
}
