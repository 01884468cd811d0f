package org.portham.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.portham.api.Samples;
import org.portham.formats.ModelFiles;

class FitCommandTest {
  private static final String NOTCH = "../examples/notch-filter.s2p";
  private static final String AMPLIFIER =
      "# Hz S RI\n1 0 0 5 0 0 0 0 0\n2 0 0 5 0 0 0 0 0\n3 0 0 5 0 0 0 0 0\n";

  @TempDir Path folder;

  /** Two poles of a two-port make a cube of residues, and one or none make no third dimension. */
  @ParameterizedTest
  @CsvSource({
    "fit.mat, 8", "fit.mat, 2", "fit.mat, 1", "fit.mat, 0", "fit.npz, 2", "fit.npz, 0",
        "fit.json, 2",
    "fit.json, 0", "fit.mtx, 4", "fit.mtx, 0", "fit.sp, 8", "fit.s2p, 8", "fit.z2p, 8", "fit.ts, 8"
  })
  void everyOutputReadsBackWithTheErrorThatWasPrinted(String name, int order) {
    Path out = folder.resolve(name);
    double printed =
        Run.of(0, "fit", NOTCH, "--order", order, "-o", out, "--json").number("rmsError");
    Path back = folder.resolve("back.s2p");
    if (name.matches(".*(2p|ts)")) {
      Run.of(0, "convert", out, "-o", back);
    } else {
      Run.of(0, "convert", out, "--band", "5e7,1e10", "--points", 200, "-o", back);
    }
    Samples data = (Samples) ModelFiles.read(Path.of(NOTCH)).form();
    Samples model = (Samples) ModelFiles.read(back).form();
    double error = 0;
    for (int k = 0; k < data.size(); k++) {
      error = Math.hypot(error, data.value(k).minus(model.value(k)).norm());
    }
    assertEquals(printed, error / Math.sqrt(4.0 * data.size()), 1e-6 * printed);
    assertEquals(List.of(50.0, 50.0), model.kind().referenceImpedances());
  }

  @Test
  void realizeTakesTheResult() {
    Path out = folder.resolve("fit.mat");
    Run.of(0, "fit", NOTCH, "-o", out)
        .prints("reciprocal, proved passive", "before passivity was enforced", "Floor:", "Margin");
    Run.of(0, "check", out).prints("strictly passive");
    assertTrue(Run.of(0, "realize", out, "--json").number("radius") > 0);
  }

  @Test
  void aFitOfImpedancesSaysWhatItIs() {
    Path out = folder.resolve("z.npz");
    Run.fed("# Hz Z RI\n1 1 1\n2 1 2\n3 1 3", 0, "fit", "-", "-o", out);

    assertFalse(Run.of(0, "check", out).err().contains("assumed"));
  }

  @Test
  void saysWhyItMissedTheError() {
    Run.of(0, "fit", NOTCH, "--error", "1e-5").complains("more poles no longer help");
    Run.of(0, "fit", NOTCH, "--error", "1e-5", "--order", 4).complains("at most 4 poles");
    Run.of(0, "fit", NOTCH, "--max-seconds", 0).complains("the time ran out").prints("proved");
  }

  @Test
  void anAmplifierIsFittedOnlyOnRequest() {
    Path out = folder.resolve("amplifier.json");
    Run.fed(AMPLIFIER, 1, "fit", "-", "-o", out).complains("active device", "14.0 dB", "--active");
    assertFalse(Files.exists(out));
    Run.fed(AMPLIFIER, 0, "fit", "-", "-o", out, "--active").prints("not enforced", "NOT passive");
    Run.of(1, "check", out);
  }

  @Test
  void theReportOnAnAmplifierDrawsItsFitAsItIs() {
    Run.fed(AMPLIFIER, 0, "report", "-", "-o", "-").prints("portham fit - --active -o model.sp");
  }

  @Test
  void aBandChoosesTheRepairThatKeepsTheResponseThere() {
    String filter = "../examples/fitted-filter.json";
    Run.of(0, "passivate", filter, "--band", "0,1GHz").prints("'response'", "on the band");
    Run.of(0, "passivate", filter, "--band", "0,1GHz", "--method", "shift").prints("'shift'");
    Run.of(0, "report", filter, "-o", "-").prints("--method response --band FROM,TO");
  }

  /** Each sample is that of a resistor of 100 ohms. */
  @Test
  void portImpedancesThatMatterAreHonoured() {
    String varying =
        "# Hz S RI\n1 0.6 0\n! Port Impedance 25 0\n2 0 0\n! Port Impedance 100 0\n3 -0.6 0\n! Port Impedance 400 0";
    Run run = Run.fed(varying, 0, "fit", "-", "--json").complains("is renormalized");
    assertEquals(0, run.number("order"));
    assertEquals(0, run.number("rmsError"), 1e-12);

    Run.fed("# Hz S RI\n1 0 0\n! Port Impedance 50 0.1", 0, "fit", "-")
        .complains("as it is given", "1.0e-03");
  }

  @Test
  void fitsOtherParametersOnABand() {
    Run run = Run.of(0, "fit", NOTCH, "--as", "Y", "--band", "1GHz,3GHz", "--json");
    run.prints("\"parameters\":\"Y\"", "\"samples\":41");
    assertTrue(run.number("relativeError") < 0.01);
  }

  @Test
  void refusesBadInputBeforeItFits() throws IOException {
    Run.of(2, "fit", "../examples/rlc-line.mat").complains("needs samples");
    Run.fed("{\"A\": -1, \"B\": 1, \"C\": 1}", 2, "fit", "-")
        .complains("standard input: it holds a model");
    Run.of(2, "fit", NOTCH, "--order", -1).complains("cannot be negative");
    Run.of(2, "fit", NOTCH, "--error", "NaN").complains("must be zero or positive");
    Run.of(2, "fit", NOTCH, "--fitter", "other").complains("choose from: vector");
    Run.of(2, "fit", NOTCH, "--fitter", "other", "-o", folder.resolve("a.s4p")).complains("a.s4p");
    Run.of(2, "fit", NOTCH, "--points", 5, "-o", folder.resolve("a.npz")).complains("Touchstone");
    try (var files = Files.list(folder)) {
      assertEquals(0, files.count());
    }
  }
}
