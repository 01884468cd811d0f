package org.portham.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.portham.api.Description;
import org.portham.api.InvalidInputException;
import org.portham.api.Model;

/** A sample time or an E changes what A means, so neither may be overlooked. */
class SilentChangesTest {
  @TempDir Path folder;

  @Test
  void fieldsNamedOneByOneBringTheirStructsE() throws IOException {
    Path file =
        Files.writeString(folder.resolve("m.m"), "sys.a = -1; sys.b = 2; sys.c = 3; sys.e = 5;");
    ReadOptions options =
        ReadOptions.DEFAULT.withName("A", "sys.a").withName("B", "sys.b").withName("C", "sys.c");
    assertInstanceOf(Description.Descriptor.class, ModelFiles.read(file, options).description());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Ts | Ts stands beside s | `Ts`: 0.1, `s`: {ABC}",
        "dt | dt stands beside a.s | `a`: {`dt`: 0.1, `s`: {ABC}}",
        "scattering | scattering stands beside s | `scattering`: 1, `s`: {ABC}",
        "InputDelay | InputDelay stands beside s | `InputDelay`: 1, `s`: {ABC}",
        "D | D may be the model's D | `D`: 5, `s`: {ABC}",
        "E | E may be the model's E | `E`: 5, `s`: {ABC}",
        "D | d may be the model's D | ABC, `d`: -7",
        "E | e may be the model's E | ABC, `e`: -7",
        "Delay | Delay is a delay | ABC, `Delay`: 1e-9",
        "InputDelay | InputDelay is a delay | ABC, `InputDelay`: [0, 1e-9]",
        "Ts | neither a period nor -1 | ABC, `Ts`: -3",
        "scattering | must be 1 | ABC, `scattering`: 2"
      })
  void whatMayBelongToTheModelIsRefusedUntilItIsIgnored(String name, String words, String sample) {
    String json = sample.replace("ABC", "`A`: -1, `B`: 2, `C`: 3");
    Samples.assertRefused(json, ReadOptions.DEFAULT, words, "--name " + name + "=");
    assertEquals(
        Model.scalar(-1, 2, 3, 0),
        Samples.json(json, ReadOptions.DEFAULT.withName(name, "")).model());
  }

  @Test
  void aSampleTimeWithinAStructOrCellIsRefused() {
    Samples.assertRefused(
        () -> Samples.json("`A`: -1, `Ts`: {`value`: 0.1, `unit`: `s`}"), "Ts is a struct");
    Samples.assertRefused(() -> Samples.script("A = -1; Ts = {0.1};"), "Ts is a cell");
  }

  @Test
  void theLettersOfAWorkspaceLeaveItsModelAlone() {
    String fit = "`poles`: [-1], `residues`: [2]";
    assertEquals(
        Samples.json(fit).form(),
        Samples.json(fit + ", `z`: [], `p`: [-1], `k`: 2, `j`: 3, `r`: 1, `g`: 9.81").form());
  }

  @Test
  void adviceNamesWhatTheFileComesNearestTo() {
    Samples.assertRefused("`b`: [1, 2], `a`: [1, 3]", ReadOptions.DEFAULT, "--name num=b,den=a");
    Samples.assertRefused("`r`: [1, 2], `p`: [-1, -3]", ReadOptions.DEFAULT, "residues=r,poles=p");
    Samples.assertRefused("`M`: 1, `K`: 2, `F`: 3, `D`: 4", ReadOptions.DEFAULT, "--name B=");
  }

  @Test
  void whatStandsBesideAStructCanBeTaken() {
    LoadedModel loaded =
        Samples.json(
            "`Ts`: 0.5, `D`: 4, `s`: {`A`: -1, `B`: 2, `C`: 3}",
            ReadOptions.DEFAULT.withName("Ts", "Ts").withName("D", "D"));
    assertEquals(new Description.StateSpace(Model.scalar(-1, 2, 3, 4)), loaded.form());
    assertEquals(0.5, loaded.kind().sampleTime());
  }

  @Test
  void aStructsOwnSampleTimeGoesFirst() {
    assertEquals(
        Model.scalar(-1, 2, 3, 0),
        Samples.json("`Ts`: 0.5, `s`: {`A`: -1, `B`: 2, `C`: 3, `Ts`: 0}").model());
  }

  @Test
  void aReducedModelDoesNotBorrowTheFullModelsD() {
    ReadOptions reduced =
        ReadOptions.DEFAULT.withName("A", "Ar").withName("B", "Br").withName("C", "Cr");
    String json = "`Ar`: -1, `Br`: 2, `Cr`: 3, `D`: 4, `Dr`: ";
    assertEquals(Model.scalar(-1, 2, 3, 4), Samples.json(json + 4, reduced).model());
    Samples.assertRefused(json + 5, reduced, "--name D=Dr");
  }

  @Test
  void aFolderWithAnUnreadableEIsRefused() throws IOException {
    for (String name : List.of("A.csv", "B.csv", "C.csv", "E.xlsx")) {
      Files.writeString(folder.resolve(name), "1\n");
    }
    assertTrue(
        assertThrows(InvalidInputException.class, () -> ModelFiles.read(folder))
            .getMessage()
            .contains("E.xlsx"));
  }
}
