package org.portham.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.portham.api.Description;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.formats.FileFormat;
import org.portham.formats.ModelFiles;
import org.portham.formats.ReadOptions;
import org.portham.formats.ResultFiles;
import org.portham.testkit.Models;
import org.portham.testkit.RandomMatrices;
import org.portham.testkit.internal.physical.Family;

/** Scattering and discrete-time models and the unit of frequency, on the command line. */
class KindsTest {
  @TempDir Path folder;

  private Path script(String text) throws IOException {
    return Files.writeString(folder.resolve("model.m"), text);
  }

  @Test
  void wavesAreDescribedByTheirGain() throws IOException {
    Path model = script("A = -1; B = 1; C = 2; D = 0;");
    Run.of(1, "check", model, "--scattering")
        .prints(
            "scattering)",
            "Peak gain:    2 (6.0206 dB) at 0 rad/s",
            "Gain above 1: from 0 to 1.73205 rad/s");
    assertEquals(2, Run.of(1, "check", model, "--scattering", "--json").number("peakGain"), 1e-12);
  }

  @Test
  void discreteFrequenciesEndAtNyquist() throws IOException {
    Run.of(1, "check", script("A = 0; B = 1; C = 1; D = 0; Ts = 0.01;"))
        .prints("(25 to 50 Hz), 0.5 to 1 of Nyquist");
    Run.of(1, "check", script("A = 0; B = 1; C = 1; D = 0;"), "--discrete")
        .prints("1.5708 to 3.14159 rad/sample");
    Run.of(1, "check", script("A = -1.5; Ts = 1;"))
        .prints("outside the unit circle", "A/(1 + r) would be stable for r = 0.5");
  }

  @Test
  void aHintIsGivenOnlyWhereTheKindWasAssumed() throws IOException {
    Path model = script("A = -2; B = 1; C = -1; D = 0;");
    Run.of(1, "check", model)
        .prints("NOT passive", "it would pass as a scattering model", "--scattering");
    Run.of(1, "check", model, "--json").prints("\"wouldPassWith\":[\"--scattering\"]");
    Run.of(1, "realize", model).prints("--scattering");
    assertFalse(Run.of(1, "check", model, "--admittance").out().contains("Hint"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"radius", "radius --storage X", "realize --storage X"})
  void aRadiusSaysInWhichUnitItIs(String command) {
    String model = "{\"A\": -1e6, \"B\": 1e3, \"C\": 1e3, \"D\": 1, \"X\": 1}";
    String line = command + " - --frequency-unit auto";
    Run.fed(model, 0, (Object[]) line.split(" ", -1)).prints("rates in units of 1e+06 rad/s");
    Run json = Run.fed(model, 0, (Object[]) (line + " --json").split(" ", -1));
    assertEquals(1e6, json.number("frequencyUnit"));
    assertEquals(1, json.number("radius"), 1e-6);
  }

  @Test
  void anotherUnitIsSuggestedWhereItBuysDigits() {
    Path file = folder.resolve("gigahertz.json");
    ModelFiles.write(
        Models.resonances(10, 2, 6e10, 0.01, 0.3, RandomMatrices.real(1)), file, FileFormat.JSON);
    Run.of(0, "realize", file).prints("--frequency-unit auto");
    assertFalse(Run.of(0, "realize", file, "--frequency-unit", "auto").out().contains("Hint"));
    assertTrue(
        Run.of(0, "realize", file, "--frequency-unit", "auto", "--json").number("safeDigits") + 2
            <= Run.of(0, "realize", file, "--json").number("safeDigits"));
  }

  @Test
  void theOrderOfAFiltersCoefficientsIsNamed() throws IOException {
    Run.of(1, "check", script("num = 1; den = [1 -0.5]; Ts = 1;")).complains("powers of 1/z");
    Run.of(0, "check", script("num = [1 0]; den = [1 -0.5]; Ts = 1;"));
  }

  @Test
  void anOptionCannotOverruleTheFile() throws IOException {
    Path model = script("A = -2; B = 1; C = -1; D = 0; scattering = 1;");
    Run.of(2, "check", model, "--admittance").complains("scattering parameters", "--as");
    Run.of(2, "check", model, "--impedance").complains("scattering parameters", "--impedance");
    Run.of(2, "check", model, "--admittance", "--scattering").complains("exclude each other");
    Run.of(2, "check", model, "--frequency-unit", "GHz").complains("a number in rad/s");
    Run.of(2, "check", model, "--frequency-unit", "10", "--discrete")
        .complains("no unit of frequency");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"--scattering", "--discrete", "--scattering --discrete", "--frequency-unit=1e3"})
  void aResultSaysWhatItIsInEveryFormatAndVerifies(String options) throws IOException {
    Path model = script("A = [-0.5 0.2; 0 -0.3]; B = [0.1; 0.2]; C = [0.2 0.1]; D = 0.5;");
    for (String name : List.of("out.mat", "out.json", "out.npz")) {
      Path result = folder.resolve(name);
      Run.of(0, with(options, "realize", model, "-o", result));
      assertEquals(
          Matrix.scalar(2), ModelFiles.readMatrix(result, "formatVersion", ReadOptions.DEFAULT));
      if (options.startsWith("--frequency")) {
        Run.of(0, "verify", model, result);
      } else {
        Run.of(0, with(options, "verify", model, result));
        Run.of(1, "verify", model, result).prints("in continuous time");
        assertEquals(
            Run.of(0, with(options, "margin", model, "--json")).number("xi"),
            Run.of(0, "margin", result, "--json").number("xi"),
            1e-8);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"0.3, --scattering", "3, --scattering", "0.3, --discrete", "3, --discrete"})
  void theReportKnowsTheKind(double c, String option) throws IOException {
    Path page = folder.resolve("page.html");
    Run.of(0, "report", script("A = -0.5; B = 0.5; D = 0.5; C = " + c), option, "-o", page);
    assertTrue(Files.readString(page).contains("\"" + option.substring(2) + "\":true"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--scattering", "--discrete"})
  void aCopyOfARepairKeepsItsProofAndItsKind(String option) throws IOException {
    Path repair = folder.resolve("repair.mat");
    Path copy = folder.resolve("copy.json");
    Run.of(0, "passivate", script("A = -0.5; B = 0.5; C = 3; D = 0.5;"), option, "-o", repair);
    Run.of(0, "convert", repair, "-o", copy);
    assertEquals(ModelFiles.read(repair).kind(), ModelFiles.read(copy).kind());
    assertEquals(
        ModelFiles.readMatrix(repair, "X", ReadOptions.DEFAULT),
        ModelFiles.readMatrix(copy, "X", ReadOptions.DEFAULT));
  }

  @ParameterizedTest
  @CsvSource({
    "BEAM, 4, but what is saved is not",
    "THERMAL, 22, hides that in what is saved",
    "FILTER, 0,"
  })
  void convertWarnsWhereSavingChangesTheVerdict(Family family, int seed, @Nullable String warning) {
    Description system = family.generate(seed).description();
    Map<String, Matrix> variables = new HashMap<>();
    Model model;
    if (system instanceof Description.Descriptor descriptor) {
      variables.put("E", descriptor.e());
      model = descriptor.model();
    } else {
      model = ((Description.StateSpace) system).model();
    }
    variables.putAll(Map.of("A", model.a(), "B", model.b(), "C", model.c(), "D", model.d()));
    Path file = folder.resolve("model.json");
    ResultFiles.write(variables, file, FileFormat.JSON);

    String said = Run.of(0, "convert", file, "--as", "Y", "-o", folder.resolve("y.json")).err();
    assertTrue(warning == null ? !said.contains("what is saved") : said.contains(warning), said);
  }

  private static Object[] with(String options, Object... arguments) {
    return Stream.concat(Stream.of(arguments), Stream.of(options.split(" "))).toArray();
  }
}
