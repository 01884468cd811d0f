package org.portham.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands for radii and repair. */
class RepairCommandsTest {
  private static final String PASSIVE = "{'A': -3, 'B': 1, 'C': 4, 'D': 2, 'Mine': 4, 'Bad': 1000}";
  private static final String NOT_PASSIVE = "{'A': -1, 'B': 1, 'C': -7, 'D': 1}";

  @TempDir Path folder;

  @Test
  void radiusWritesThePerturbation() throws IOException {
    Path change = folder.resolve("change.json");
    Run.of(0, "radius", file(PASSIVE), "-o", change)
        .prints("in these coordinates", "dA, dB, dC, dD, X");
    Run.of(0, "radius", file(PASSIVE), "--storage", "Mine").prints("X-radius", "Cheap bounds");
    Run.of(0, "realize", file(PASSIVE), "--storage", "Mine").prints("significant digit");
    Run.of(2, "radius", file(PASSIVE), "--storage", "Bad").complains("does not prove");
    Run.of(2, "radius", file(PASSIVE), "--storage", "Absent").complains("Absent");
    Run.of(1, "radius", file(NOT_PASSIVE)).prints("'passivate' repairs it");
  }

  @Test
  void aMatrixAloneHasAStabilityRadiusAndARobustForm() throws IOException {
    Path matrix = file("{'A': [[-2, 3], [0, -2]]}");
    assertEquals(1, Run.of(0, "radius", matrix, "--json").number("radius"), 1e-8);
    Path result = folder.resolve("out.mat");
    Run.of(0, "realize", matrix, "--compare", "-o", result)
        .prints("stable (2 states", "as given 1, optimal 2");
    Run.of(0, "verify", matrix, result);
  }

  @Test
  void realizeTakesAStorageMatrixAndExtremalShowsItsRange() throws IOException {
    assertEquals(
        2,
        Run.of(0, "realize", file(PASSIVE), "--storage", "Mine", "--json").number("radius"),
        1e-10);
    Run.of(0, "extremal", file(PASSIVE), "-o", folder.resolve("x.mat"))
        .prints("Xminus, Xplus, XplusInverse");
    Run.of(1, "extremal", file(NOT_PASSIVE));
  }

  @Test
  void anUnstablePoleThatCancelsIsNotDroppedInSilence() throws IOException {
    Path model = file("{'poles': [-1, 1], 'residues': [1, 1e-11], 'D': 1}");
    Run.of(2, "check", model).complains("unstable pole 1.00000", "--minimal");
    Run.of(0, "check", model, "--minimal").complains("unstable pole 1.00000");
  }

  @Test
  void aRepairedFileIsAModelWithTheMarginAndItsProof() throws IOException {
    Path repaired = folder.resolve("repaired.mat");
    Run run =
        Run.of(
            0,
            "passivate",
            file(NOT_PASSIVE),
            "--method",
            "output",
            "--margin",
            "0.5",
            "-o",
            repaired,
            "--json");
    assertEquals(run.number("distance") / Math.sqrt(2), run.number("h2Error"), 1e-12);
    assertEquals(0.5, Run.of(0, "margin", repaired, "--json").number("xi"), 1e-6);
    assertEquals(
        0.25, Run.of(0, "realize", repaired, "--storage", "X", "--json").number("radius"), 1e-6);
    Run.of(0, "passivate", repaired, "--margin", "0.4").prints("unchanged", "0.5 as measured");
    Run again = Run.of(0, "passivate", repaired, "--margin", "0.4", "--json");
    assertEquals(0.5, again.number("margin"), 1e-6);
    assertEquals(0.4, again.number("marginAsked"));
  }

  @Test
  void aRepairedFileSaysItsKind() throws IOException {
    Path repaired = folder.resolve("repaired.json");
    Path echo = file("{'A': 0, 'B': 1, 'C': 1.5, 'D': 0, 'Ts': 0.01, 'scattering': 1}");
    Run.of(0, "passivate", echo, "--margin", "0.1", "-o", repaired).prints("of Nyquist");
    assertEquals(0.1, Run.of(0, "margin", repaired, "--json").number("xi"), 1e-5);
    Run.of(2, "passivate", echo, "--method", "feedthrough").complains("'output'");
    Run.of(0, "stabilize", file("{'A': -2, 'Ts': 1}"), "--margin", "1", "-o", repaired);
    assertEquals(1, Run.of(0, "margin", repaired, "--json").number("xi"), 1e-5);
  }

  @Test
  void saysInWhichUnitTheDistanceIs() throws IOException {
    Path unstable = file("{'A': 2e9}");
    Run.of(0, "stabilize", unstable, "--frequency-unit", "1e9")
        .prints("2 in the Frobenius norm (1 of the model's)", "in units of 1e+09 rad/s");
    assertEquals(
        1e9,
        Run.of(0, "stabilize", unstable, "--frequency-unit", "1e9", "--json")
            .number("frequencyUnit"));
  }

  @Test
  void aDistanceIsNoShareOfAModelThatIsZero() throws IOException {
    Run run =
        Run.of(0, "passivate", file("{'A': 0, 'B': 0, 'C': 0, 'D': 0}"), "--margin", "1")
            .prints("0.7071 in the Frobenius norm, 0.5 in the spectral norm");
    assertFalse(run.err().contains("changed by only"), run.err());
  }

  @Test
  void warnsWhenATinyChangeOfTheMatricesMovesTheResponseALot() throws IOException {
    // T = 1 − 3/(1 + s/1e10) needs D = 3, and its gain is about one above the pole.
    Path fast = file("{'A': -1e10, 'B': 1e5, 'C': -3e5, 'D': 1}");
    Run run =
        Run.of(0, "passivate", fast, "--json").complains("--method response --band FROM,TO keeps");
    assertEquals(2, run.number("responseError"), 0.01);
    assertTrue(run.number("responseErrorFrequency") > 1e11);
    Run.of(0, "passivate", fast, "--compare")
        .prints("response moved", "Response:     moved by up to 199")
        .complains("--method output moves it by");
    assertTrue(
        Run.of(0, "passivate", file(NOT_PASSIVE))
            .err()
            .startsWith("portham: note: --method response"));
  }

  @Test
  void compareRunsEveryMethodThatApplies() throws IOException {
    Run.of(0, "passivate", file(NOT_PASSIVE), "--compare")
        .prints("feedthrough:  distance 6,", "output:", "H2 error", "after the method 'nearest'");
    Run.of(0, "stabilize", file("{'A': [[1, 2], [0, 3]]}"), "--compare", "--method", "shift")
        .prints("no ports", "after the method 'shift'");
  }

  @Test
  void anExhaustedBudgetIsSaidAndBadOptionsWriteNothing() throws IOException {
    Run.of(0, "passivate", file(NOT_PASSIVE), "--max-iterations", "1").prints("Not optimal");
    Path out = folder.resolve("out.mat");
    Run.of(2, "passivate", file(NOT_PASSIVE), "--margin", "-1", "-o", out).complains("margin");
    Run.of(2, "passivate", file(NOT_PASSIVE), "--method", "best", "-o", out)
        .complains("feedthrough, frobenius, nearest, output, response, shift");
    assertFalse(Files.exists(out));
  }

  private Path file(String json) throws IOException {
    return Files.writeString(folder.resolve("model.json"), json.replace('\'', '"'));
  }
}
