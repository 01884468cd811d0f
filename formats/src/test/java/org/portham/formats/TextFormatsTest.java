package org.portham.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.portham.formats.ModelFilesTest.MODEL;
import static org.portham.formats.ModelFilesTest.assertRefused;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.spi.FileSource;

/** In the samples, ~ ends a line and ` is a double quote. */
class TextFormatsTest {
  private static final Matrix MATRIX = Matrix.of(new double[] {-1.5, 20}, new double[] {0.25, -3});

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-1.5,20~0.25,-3",
        "~ -1.5 , 20,~,,~~.25, -3.~",
        "-1,5;20~0,25;-3~",
        "sep=;~-1.5;20~0.25;-3",
        "`-1,5`,`20`~`0,25`,`-3`",
        "-1,5\t20~0,25\t-3",
        "  -1,5   2,0D1~  2,5d-1  -3",
        "# Zustandsgr\u00f6\u00dfen~-1.5 2E+1~0.25\t-3",
        "Matrix A, run 3 of 2024~x1,x2~-1.5,20~0.25,-3",
        "2-port model of 2024-01-05~A =~-1,5;20~0,25;-3",
        ",0,1~0,-1.5,20~1,0.25,-3",
        "state;left;right~x1;-1,5;20~x2;0,25;-3",
        ",-1.5,20~,0.25,-3",
        "(-1.5+0j) (20+0j)~(0.25+0j) (-3-0j)",
        "[[-1.5, 20], [0.25, -3]]",
        "// Run 3~/* of~May */ {~  `A`: [[-1.5, 20], [0.25, -3]]~}",
        "// Run 3~-1.5 20~0.25 -3",
        "%%MatrixMarket matrix array real general~%~~2 2~-1.5~0.25~2D1~-3",
        "%%MATRIXMARKET MATRIX COORDINATE REAL GENERAL~2 2 5~1 1 -1,5~2 1 .25~1 2 20~2 2 -1~2 2 -2",
        "A = [-1.5 20~ .25, -3];",
        "function m = f~%{~A = 1;~%}~A = -[1.5 -.25; ... it's~-20 + 0i 3]'; t = 'a;[%'; end",
        "m.A = 0; m.A = [-1.5, 2e1; 0.25, - 3] % B = 1"
      })
  void readsOneMatrixInEveryEncoding(String sample) throws IOException {
    for (String charset : List.of("UTF-8", "UTF-16", "UTF-16LE", "UTF-32LE", "windows-1252")) {
      for (String lineEnd : List.of("\n", "\r\n", "\r")) {
        String text = (charset.equals("UTF-8") ? "\ufeff" : "") + sample.replace("~", lineEnd);
        Path file =
            Files.write(folder.resolve("misleading.mat"), text.replace('`', '"').getBytes(charset));
        assertEquals(Model.ofMatrix(MATRIX), ModelFiles.read(file).model(), charset);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '^',
      value = {
        "line 2: 'x' is not a number | 1,2~3,x",
        "line 1: 'O' is not a number | 1,O~3,4~5,6",
        "line 2: 'x' is not a number | 1,2,3~x,3,4",
        "line 1: '#DIV/0!' is not a number | #DIV/0!~1~2",
        "line 1: 'error' is not a number | error,1~1,2~3,4",
        "line 1: this may be a title or a row | 1 % highest power~2~3",
        "line 1: this may be a title or a row | 1; % highest power~2;~3",
        "line 1: this may be a title or a row | 1% highest power~2~3",
        "line 1: this may be a title or a row | 1,highest power~2,~3,",
        "line 2: this may be a title or a row | Matrix A~1.5e-3 2 (in henry)~3 4~5 6",
        "line 1: this may be a title or a row | a2 1 # highest power~a1 2~a0 3",
        "line 1: a point before three digits is ambiguous | -1.500;2~3;-4.000",
        "line 2: a cell is empty | 1,2,3~4,,6~7,8,9",
        "line 2: the row has 3 cells | 1 2~3 4 5",
        "'1.234' is ambiguous | 0,5;1.234~1;2",
        "'1,234' is ambiguous | 1,234\t2~3\t4",
        "NaN in row 1 | nan 1~2 3",
        "truncated | %%MatrixMarket matrix array real general~2 2~1~2",
        "more entries | %%MatrixMarket matrix array real general~1 1~1~2",
        "outside its 2 rows | %%MatrixMarket matrix coordinate real general~2 2 1~3 1 1",
        "one triangle | %%MatrixMarket matrix coordinate real symmetric~2 2 2~1 2 1~2 1 1",
        "banner | %%MatrixMarket matrix coordinate pattern general~2 2 1~1 1",
        "the limit is 10000 | %%MatrixMarket matrix coordinate real general~99999999 99999999 0",
        "A is computed in line 2 | A = [1 2; 3 4];~A(1, 1) = f(5);",
        "A is computed in line 1 | A = [1 2; 3 4] / [1 0; 0 0];",
        "A is computed in line 3 | A = [1];~if x~ A = [2];~end",
        "D is computed | A = [-1]; B = 1; C = 1; [D, x] = f(2);",
        "E is computed | A = [-1]; B = 1; C = 1; E = mass;",
        "'load' may change | A = [1];~load other.mat",
        "never closed | A = [1 2; 3",
        "dssdata | # name: sys~# type: class~# classname: ss~# length: 0"
      })
  void namesTheCause(String words, String sample) throws IOException {
    assertRefused(words, write("model", sample));
  }

  @ParameterizedTest
  @CsvSource({
    "array real symmetric~2 2~1~2~3, 2, 0",
    "array integer skew-symmetric~2 2~2, -2, 0",
    "coordinate complex hermitian~2 2 1~2 1 2 5, 2, -5"
  })
  void mirrorsATriangle(String sample, double real, double imaginary) throws IOException {
    Matrix a = ModelFiles.read(write("A", "%%MatrixMarket matrix " + sample)).model().a();
    assertEquals(2, a.real(1, 0));
    assertEquals(new Complex(real, imaginary), a.get(0, 1));
  }

  @ParameterizedTest
  @CsvSource({"-1 2 -0, -1 -1", "1 3 2, 1 3", "5 4 -1, 5 4", "10 10.2 0.1, 10 10.1 10.2"})
  void readsOctavesRangesAlsoIfTheyAreConstant(String range, String entries) {
    FileSource source =
        Samples.source("# name: r~# type: range~# base, length, increment~" + range, "r.txt");
    assertEquals(
        Samples.matrix(entries), Formats.load().readMatrix(source, "r", ReadOptions.DEFAULT));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1.125;0.5~2;-4.250", "x1;-1.125;0.5~x2;2;-4.250", "-1.125,.5~2,-4.250"})
  void onePlainFractionSettlesWhatAPointMeans(String table) throws IOException {
    assertEquals(
        Samples.matrix("-1.125 0.5; 2 -4.25"), ModelFiles.read(write("A", table)).model().a());
  }

  @Test
  void aLineWithinOctavesTextIsNoVariable() throws IOException {
    String note = "# name: note~# type: string~# elements: 1~# length: 32~old:~";
    String inner = "# name: A~# type: scalar~5~~~";
    Path file = write("text", note + inner + "# name: A~# type: scalar~-1");
    assertEquals(Matrix.scalar(-1), ModelFiles.read(file).model().a());
    assertRefused("line 7 may be a variable", write("text", note + "~" + inner));
  }

  @Test
  void anIndexOfOctaveIsOneFieldOfItsStruct() throws IOException {
    String index = "# name: k~# type: lazy_index~# name: index_value~# type: scalar~2~";
    String struct = "# name: s~# type: scalar struct~# ndims: 2~1 1~# length: 2~";
    Path file = write("index", struct + index + "# name: A~# type: scalar~-1");
    assertEquals(
        Matrix.scalar(-1), ModelFiles.read(file, ReadOptions.DEFAULT.withStruct("s")).model().a());
  }

  @Test
  void readsJsonAsPeopleTypeIt() throws IOException {
    String json = "// Run 3\n{\"A\": [[-1.5, 20], /* second row */ [0.25, -3,],],}";
    Path file = Files.writeString(folder.resolve("model.json"), json);
    assertEquals(Model.ofMatrix(MATRIX), ModelFiles.read(file).model());
  }

  @Test
  void whatStandsBeforeJsonIsAFaultOfJson() throws IOException {
    assertRefused("invalid JSON in line 1", write("model.json", "# Run 3~{~ \"A\": -1~}"));
  }

  /** In each, the last byte of the name is that of a backslash. */
  @ParameterizedTest
  @CsvSource({"Shift_JIS, \u8868", "Big5, \u529f", "GBK, \u76f6"})
  void readsJsonInACodePageOfTwoBytes(String charset, String name) throws IOException {
    String json = "{\"name\": \"" + name + "\", \"A\": [[-1.5, 20], [0.25, -3]]}";
    Path file = Files.write(folder.resolve("model.json"), json.getBytes(charset));
    assertEquals(Model.ofMatrix(MATRIX), ModelFiles.read(file).model());
  }

  @Test
  void aLargeVariableOfOctaveIsReadAgainFromItsPlace() throws IOException {
    String row = " 0.123456789".repeat(100) + "~";
    String variable = "~# type: matrix~# rows: 100~# columns: 100~" + row.repeat(99);
    Path file =
        write(
            "large",
            "# name: x"
                + variable
                + row
                + "# name: A"
                + variable
                + " 7".repeat(100)
                + "~# name: y~# type: scalar~1");
    assertEquals(
        Matrix.generate(100, 100, (i, j) -> i == 99 ? 7 : 0.123456789),
        ModelFiles.read(file).model().a());
  }

  @Test
  void readsAFolderOfMixedFiles() throws IOException {
    write("a.CSV", "-3,2~0,-4");
    write("model.B", "%%MatrixMarket matrix array real general~2 1~1~2");
    write("README.txt", "measured on the bench");
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(folder.resolve("C.txt.gz")))) {
      out.write("5 -6".getBytes(StandardCharsets.UTF_8));
    }
    assertEquals(MODEL, ModelFiles.read(folder).model());
    write("A.txt", "1");
    assertRefused("A is given twice", folder);
  }

  @Test
  void theOtherTablesDecideWhatALoneCommaMeans() throws IOException {
    write("A.csv", "-1;0~0;-2");
    write("B.csv", "1,5~2,5");
    write("C.csv", "1;1");
    assertEquals(
        Matrix.of(new double[] {1.5}, new double[] {2.5}), ModelFiles.read(folder).model().b());
    write("A.csv", "-1.5,0~0,-2");
    write("C.csv", "1,0~0,1");
    assertEquals(
        Matrix.of(new double[] {1, 5}, new double[] {2, 5}), ModelFiles.read(folder).model().b());
  }

  @Test
  void theLocaleChangesNothing() throws IOException {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    try {
      ModelFiles.write(Model.ofMatrix(MATRIX), folder.resolve("A.mtx"), FileFormat.MTX);
      write("A.mtx", Files.readString(folder.resolve("A.mtx")).toUpperCase(Locale.ROOT));
      assertEquals(MATRIX, ModelFiles.read(folder.resolve("A.mtx")).model().a());
    } finally {
      Locale.setDefault(before);
    }
  }

  private Path write(String name, String sample) throws IOException {
    return Files.writeString(folder.resolve(name), sample.replace('~', '\n'));
  }
}
