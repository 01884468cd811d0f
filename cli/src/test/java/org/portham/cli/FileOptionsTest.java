package org.portham.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.portham.formats.ModelFiles;
import org.portham.formats.ReadOptions;

class FileOptionsTest {
  private static final String HIDDEN = "A = [-0.1 0; 0 -2]; B = [0; 1]; C = [0 2]; D = 3;";
  private static final String FORM =
      "J = [0 2; -2 0]; R = [1 0; 0 2]; G = [1 0; 1 1]; S = eye(2); N = [0 1; -1 0];";

  @TempDir Path folder;

  @Test
  void minimalReportsWhatItRemoved() throws IOException {
    Path model = script(HIDDEN);
    assertEquals(0.2, Run.of(0, "margin", model, "--json").number("xi"), 1e-8);
    Run run = Run.of(0, "margin", model, "--json", "--minimal").complains("removed 1 of 2 states");
    assertEquals(4, run.number("xi"), 1e-7);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "E = [2]; A = -2; B = 2; C = 1; D = 5;",
        "num = [5 6]; den = [1 1];",
        "poles = [-1]; residues = 1; D = 5;",
        "J = [0]; R = 1; G = 1; S = 5;"
      })
  void everyFormHasTheSameMargin(String text) throws IOException {
    assertEquals(2, Run.of(0, "margin", script(text), "--json").number("xi"), 1e-7);
  }

  @Test
  void mapsNames() throws IOException {
    Path model = script("K = [-1]; B = 1; out = 1; D = 5; E = 0;");
    Run.of(2, "margin", model).complains("K, B, out, D, E", "--name");
    assertEquals(
        2,
        Run.of(0, "margin", model, "--json", "--name", "A=K,C=out", "--name", "E=").number("xi"),
        1e-7);
  }

  @Test
  void theSignOfNHoldsForInputAndOutput() throws IOException {
    Path model = script(FORM);
    Path result = folder.resolve("out.npz");
    Run.of(0, "realize", model, "-o", result, "--s-minus-n");
    assertEquals(-1, ModelFiles.readMatrix(result, "D", ReadOptions.DEFAULT).real(0, 1), 1e-15);
    assertEquals(1, ModelFiles.readMatrix(result, "N", ReadOptions.DEFAULT).real(0, 1), 1e-15);
    Run.of(0, "verify", model, result, "--s-minus-n");
    Run.of(1, "verify", model, result);
  }

  @Test
  void aResultStillVerifiesAfterEveryConversion() throws IOException {
    Path model = script(HIDDEN);
    Path last = folder.resolve("first.json");
    Run.of(0, "realize", model, "-o", last);
    for (String name : List.of("out.npz", "out.mtx", "out.mat", "out.json")) {
      Run.of(0, "convert", last, "-o", folder.resolve(name)).prints("a result");
      last = folder.resolve(name);
      Run.of(0, "verify", model, last);
    }
    assertEquals(variables(folder.resolve("first.json")), variables(last));
  }

  @Test
  void convertNeverReplacesAPartOfItsInput() throws IOException {
    Path matrices = folder.resolve("model.mtx");
    Run.of(0, "convert", script(HIDDEN), "-o", matrices).prints("2 states and 1 port");
    Run.of(2, "convert", matrices, "-o", matrices.resolve("A.mtx")).complains("replace the input");
    Run.of(2, "convert", matrices.resolve("A.mtx"), "-o", matrices).complains("replace the input");
    Run.of(2, "convert", matrices).complains("-o");
  }

  /** In a process of its own, because a heap cannot shrink within a process. */
  @ParameterizedTest
  @CsvSource({"9000, too large for the Java heap", "1000, needs about 480 MB"})
  void refusesWhatCannotFitIntoASmallHeap(int order, String words)
      throws IOException, InterruptedException {
    Path file =
        Files.writeString(
            folder.resolve("A.mtx"),
            "%%MatrixMarket matrix coordinate real general\n" + order + " " + order + " 0\n");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "margin",
                file.toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(2, process.waitFor(), output);
    assertTrue(output.contains(words), output);
  }

  /** In any order, since a folder has none. */
  private static Set<String> variables(Path json) throws IOException {
    return Files.readAllLines(json).stream()
        .map(line -> line.substring(1, line.length() - 1))
        .collect(Collectors.toSet());
  }

  private Path script(String text) throws IOException {
    return Files.writeString(folder.resolve("model.m"), text);
  }
}
