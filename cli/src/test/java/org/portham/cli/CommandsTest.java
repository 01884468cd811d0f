package org.portham.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.formats.FileFormat;
import org.portham.formats.ModelFiles;
import org.portham.testkit.KnownMargin;
import org.portham.testkit.Models;
import org.portham.testkit.RandomMatrices;

class CommandsTest {
  private static final Model PASSIVE =
      Models.inRandomBasis(
          Models.planted(5, 2, 0.25, RandomMatrices.real(1)), 10, RandomMatrices.real(2));
  private static final Model NOT_PASSIVE = Model.scalar(-1, 1, 10, -1);

  @TempDir Path folder;

  @Test
  void marginSaysWhatLimitsIt() {
    Run.of(0, "margin", file(PASSIVE))
        .prints("strictly passive", "Xi:    0.25 ", "Xi/2:  0.125:", "rad/s", "Hz");
    Run.of(0, "margin", file(Model.scalar(-1, 1, 1, 7))).prints("the pole at -1");
    Run.of(0, "margin", file(NOT_PASSIVE)).prints("NOT passive", "direct term D");
  }

  @Test
  void jsonHasTheDocumentedFields() {
    Run run =
        Run.of(0, "margin", file(PASSIVE), "--json", "--solver", "bisection", "--tol", "1e-4")
            .prints(
                "\"limitedBy\":\"frequency\"", "\"solver\":\"bisection\"", "\"backend\":\"ejml\"");
    assertEquals(0.25, run.number("xi"), 0.25e-4);
    assertEquals(run.number("xi") / 2, run.number("radius"));
    assertTrue(
        run.number("xiLower") < 0.25 && run.number("xiUpper") - run.number("xiLower") <= 0.25e-4);
    assertTrue(run.number("frequency") > 0 && run.number("eigenproblems") > 5);
  }

  @Test
  void checkListsBandsAndAnswersWithItsStatus() {
    Run.of(0, "check", file(PASSIVE), "--json")
        .prints("\"verdict\":\"strictly-passive\"", "\"bands\":[]");
    Run.of(1, "check", file(NOT_PASSIVE), "--json")
        .prints("\"verdict\":\"not-passive\"", ",\"Infinity\"]]");
    Run.of(1, "check", file(NOT_PASSIVE))
        .prints("from 3 to infinity rad/s (0.477465 to infinity Hz)");
    Run.of(1, "check", file(Model.scalar(1, 1, -1, 1))).prints("right half plane");
  }

  @Test
  void aMissingDIsZeroWithANote() throws IOException {
    Run.of(
            0,
            "check",
            Files.writeString(folder.resolve("m.json"), "{\"A\": -1, \"B\": 1, \"C\": 1}"))
        .prints("passive, with no margin")
        .complains("no D");
  }

  @ParameterizedTest
  @CsvSource({"out.mat, mat5", "out.mat, mat7", "out.json, json"})
  void everyKindOfResultVerifies(String name, String format) {
    Path result = folder.resolve(name);
    for (KnownMargin known : KnownMargin.all()) {
      if (known.xi() > 0) {
        Run run =
            Run.of(0, "realize", file(known.model()), "-o", result, "--format", format, "--json");
        assertEquals(known.xi() / 2, run.number("radius"), 1e-6 * known.xi() / 2, known.name());
        Run.of(0, "verify", file(known.model()), result).prints("the result verifies");
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"radius\":[^,]+ | \"radius\":0.1251 | does not reach",
        "\"radius\":[^,]+ | \"radius\":0.12 | does not allow",
        "\"xiLower\":[^,]+ | \"xiLower\":0 | too wide",
        "\"xiLower\":[^,]+ | \"xiLower\":-1e9 | too wide",
        "\"frequency\":[^,]+ | \"frequency\":9 | does not prove",
        "\"J\":\\[\\[[^,]+ | \"J\":[[1e-3 | J is not skew",
        "\"Q\":\\[\\[[^,]+ | \"Q\":[[2 | Q is not the identity",
        "\"A\":\\[\\[[^,]+ | \"A\":[[-7 | disagree",
        "\"T\":\\[\\[[^,]+ | \"T\":[[7 | does not map",
        "\"X\":\\[\\[[^,]+ | \"X\":[[7 | does not map"
      })
  void verifyCatchesATamperedResult(String pattern, String replacement, String finding)
      throws IOException {
    Path result = folder.resolve("out.json");
    Run.of(0, "realize", file(PASSIVE), "-o", result);
    Files.writeString(result, Files.readString(result).replaceFirst(pattern, replacement));
    Run.of(1, "verify", file(PASSIVE), result).prints("does NOT verify", finding);
  }

  @Test
  void verifyCatchesAnotherModel() {
    Path result = folder.resolve("out.mat");
    Run.of(0, "realize", file(PASSIVE), "-o", result);
    Model other = new Model(PASSIVE.a(), PASSIVE.b().times(1 + 1e-6), PASSIVE.c(), PASSIVE.d());
    Run.of(1, "verify", file(other), result).prints("FAILS:      the transfer functions differ");
    Run.of(1, "verify", file(NOT_PASSIVE), result).prints("5 states");
    Run.of(2, "verify", file(PASSIVE), file(PASSIVE)).complains("not a result");
  }

  @Test
  void realizeWritesNothingForAModelThatIsNotPassive() {
    Run.of(1, "realize", file(NOT_PASSIVE), "-o", folder.resolve("out.mat"))
        .prints("NOT passive", "only a passive model");
    assertFalse(Files.exists(folder.resolve("out.mat")));
  }

  @Test
  void aValidResultThatFallsShortOfTheOptimumIsWritten() {
    // Rounding ω then moves the damping by a hundredth, so no form in doubles can be shown optimal.
    Path model = file(Models.resonances(4, 2, 1, 1e-13, 0.3, RandomMatrices.real(1)));
    Path result = folder.resolve("out.mat");
    Run.of(0, "realize", model, "-o", result, "--json").prints("\"optimal\":false");
    Run.of(0, "verify", model, result);
  }

  @Test
  void aResultThatFailsItsCheckIsWrittenOnlyOnRequest() {
    // In a basis this skew, X has a condition number that doubles cannot hold.
    RandomMatrices random = RandomMatrices.real(1);
    Path model =
        file(Models.inRandomBasis(Models.resonances(4, 2, 1, 1e-3, 0.3, random), 1e8, random));
    Path result = folder.resolve("out.mat");
    Run.of(3, "realize", model, "-o", result).prints("UNRELIABLE").complains("No reliable answer");
    assertFalse(Files.exists(result));
    Run.of(3, "realize", model, "-o", result, "--keep-unreliable", "--json")
        .prints("\"reliable\":false");
    Run.of(1, "verify", model, result);
  }

  @Test
  void refusesAnOutputThatWouldDoHarm() throws IOException {
    Path model = file(PASSIVE);
    byte[] before = Files.readAllBytes(model);
    Run.of(2, "realize", model, "-o", folder.resolve(".").resolve(model.getFileName()))
        .complains("would replace the input");
    Run.of(2, "realize", model, "-o", folder.resolve("no/out.mat"))
        .complains("folder does not exist");
    Run.of(2, "realize", model, "-o", folder.resolve("out.xls")).complains("format");
    assertArrayEquals(before, Files.readAllBytes(model));
  }

  @Test
  void badUsageIsStatusTwo() {
    Run.of(2).complains("Usage");
    Run.of(2, "margin").complains("MODEL");
    Run.of(2, "margin", file(PASSIVE), "--solver", "hek").complains("bisection, hec");
    Run.of(2, "margin", file(PASSIVE), "--tol", "NaN").complains("tolerance");
    Run.of(2, "margin", file(Model.ofSystemMatrix(Matrix.diagonal(1e200, 1), 1)))
        .complains("rescale");
  }

  @Test
  void controlCharactersInNamesDoNotReachTheTerminal() throws IOException {
    Path file = Files.writeString(folder.resolve("m.json"), "{\"\\u001b[2Jx\": 1}");
    Run.of(2, "margin", file).complains("?[2Jx");
  }

  @Test
  void numbersIgnoreTheLocale() {
    Locale before = Locale.getDefault();
    try {
      Locale.setDefault(Locale.GERMANY);
      Run.of(0, "realize", file(PASSIVE)).prints("0.125:");
    } finally {
      Locale.setDefault(before);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "check",
        "margin",
        "realize",
        "verify",
        "radius",
        "extremal",
        "passivate",
        "stabilize",
        "report"
      })
  void helpHasAnExample(String command) {
    Run.of(0, command, "--help").prints("Example:", "portham " + command + " ");
  }

  private Path file(Model model) {
    Path file = folder.resolve("model.mat");
    ModelFiles.write(model, file, FileFormat.MAT5);
    return file;
  }
}
