package org.portham.formats;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.portham.api.Complex;
import org.portham.api.Description;
import org.portham.api.InvalidInputException;
import org.portham.api.Matrix;
import org.portham.api.Model;

class ModelFilesTest {
  static final Path FIXTURES = Path.of("src/test/resources");
  static final Model MODEL =
      new Model(
          Matrix.of(new double[] {-3, 2}, new double[] {0, -4}),
          Matrix.of(new double[] {1}, new double[] {2}),
          Matrix.of(new double[] {5, -6}),
          Matrix.scalar(0));

  @TempDir Path folder;

  @Test
  void readsSparseAndIntegerMatricesAmongUnrelatedVariables() {
    assertEquals(
        new LoadedModel(
            new Description.StateSpace(MODEL), List.of("there is no D, so D = 0 is used")),
        ModelFiles.read(FIXTURES.resolve("untidy.mat")));
  }

  @Test
  void readsComplexAndSinglePrecisionMatrices() {
    Model expected =
        new Model(
            Matrix.complex(MODEL.a(), Matrix.identity(2)),
            MODEL.b(),
            MODEL.c().times(new Complex(0, 1)),
            Matrix.scalar(0.5));
    assertEquals(expected, ModelFiles.read(FIXTURES.resolve("complex.mat")).model());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{`A`: [[-3, 2], [0, -4]], `B`: [[1], [2]], `C`: [[5, -6]], `D`: [[0]]}",
        "{`A`: [[-3, 2], [0, -4]], `B`: [1, 2], `C`: [5, -6], `D`: 0}",
        "{`a`: [[-3, 2], [0, -4]], `b`: [1, 2], `c`: {`re`: [5, -6], `im`: [0, 0]}, `d`: []}",
        "{`A`: [[-3, 2], [0, -4]], `B`: [1, 2], `C`: [5, -6], `d`: [7, 7], `E`: [[1, 0], [0, 1]], `Ts`: 0, `x`: [[1], [`y`, {}]]}"
      })
  void readsJsonAsPeopleWriteIt(String json) throws IOException {
    String text = json.replace('`', '"');
    assertEquals(MODEL, ModelFiles.read(file(text.getBytes(UTF_8))).model());
    assertEquals(MODEL, ModelFiles.read(file(("\r\n" + text).getBytes(UTF_16))).model());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "A has 1 entries in row 2 | {`A`: [[1, 2], [3]], `B`: [1, 2], `C`: [1, 2]}",
        "B has NaN in row 1 | {`A`: -1, `B`: NaN, `C`: 1}",
        "B has Infinity | {`A`: -1, `B`: 1e999, `C`: 1}",
        "C has null | {`A`: -1, `B`: 1, `C`: [[null]]}",
        "A has text in row 1, entry 1 | {`A`: [[`1`]], `B`: 1, `C`: 1}",
        "B is 3 x 1 | {`A`: [[1, 2], [3, 4]], `B`: [1, 2, 3], `C`: [1, 2]}",
        "A is given twice | {`A`: -1, `A`: -2, `B`: 1, `C`: 1}",
        "A is a struct | {`A`: {`re`: 1, `imag`: 2}, `B`: 1, `C`: 1}",
        "in im | {`A`: {`re`: 1, `im`: [1, 2]}, `B`: 1, `C`: 1}",
        "the file has K, M | {`K`: 1, `M`: 2}",
        "discrete | {`A`: 0.5, `B`: 1, `C`: 1, `Ts`: `1 ms`}",
        "truncated | {`A`: [[1, 2",
        "line 1, column | {`A`: [1 2]}",
        "goes on after | {`A`: -1, `B`: 1, `C`: 1} {}"
      })
  void namesTheCauseInBadJson(String words, String json) throws IOException {
    assertRefused(words, file(json.replace('`', '"').getBytes(UTF_8)));
  }

  @Test
  void namesTheCauseInUnreadableFiles() throws IOException {
    byte[] mat = Files.readAllBytes(FIXTURES.resolve("untidy.mat"));
    assertRefused("no such file", folder.resolve("absent.mat"));
    assertRefused("empty", file(new byte[0]));
    assertRefused("truncated", file(Arrays.copyOf(mat, mat.length - 3)));
    assertRefused("A is a cell array", FIXTURES.resolve("cell.mat"));
  }

  @Test
  void readsAMatrixAloneAndOneMoreVariable() {
    Path file = folder.resolve("stable.mat");
    ResultFiles.write(Map.of("A", MODEL.a(), "X", Matrix.identity(2)), file, FileFormat.MAT5);
    assertEquals(Model.ofMatrix(MODEL.a()), ModelFiles.read(file).model());
    assertEquals(Matrix.identity(2), ModelFiles.readMatrix(file, "X", ReadOptions.DEFAULT));
  }

  @Test
  void refusesAHugeClaimBeforeAllocating() throws IOException {
    Path file = folder.resolve("small.mat");
    ModelFiles.write(MODEL, file, FileFormat.MAT5);
    byte[] bytes = Files.readAllBytes(file);
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(160, 1 << 30).putInt(164, 1 << 30);
    assertRefused("A is 1073741824 x 1073741824", file(bytes));
  }

  private Path file(byte[] content) throws IOException {
    return Files.write(folder.resolve("model"), content);
  }

  static void assertRefused(String words, Path file) {
    String message =
        assertThrows(InvalidInputException.class, () -> ModelFiles.read(file)).getMessage();
    assertTrue(message.startsWith(file.toString()) && message.contains(words), message);
  }
}
