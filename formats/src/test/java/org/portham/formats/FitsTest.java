package org.portham.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.portham.formats.Samples.assertRefused;
import static org.portham.formats.Samples.json;
import static org.portham.formats.Samples.matrix;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.portham.api.Complex;
import org.portham.api.Description;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.SystemKind;

/** Poles and residues as fitting programs save them. */
class FitsTest {
  private static final String FIT = "`poles`: [-1, -10], `residues`: [1, 5]";
  private static final String SER =
      "`SER`: {`A`: [[-1, 0], [0, -2]], `B`: [1, 1], `C`: [2, 3], `D`: 4, `E`: ";

  @Test
  void readsScikitRfsLayoutWithItsImpliedConjugates() {
    LoadedModel loaded = ModelFiles.read(ModelFilesTest.FIXTURES.resolve("scikit-rf.npz"));
    Matrix first = matrix("1 2; 3 4");
    assertEquals(
        new Description.PolesAndResidues(
            List.of(new Complex(-1, 5), new Complex(-2, 0), new Complex(-1, -5)),
            List.of(
                Matrix.complex(first, first),
                first.times(10),
                Matrix.complex(first, first.negate())),
            matrix("5 6; 7 8")),
        loaded.form());
    assertTrue(loaded.notes().toString().contains("Y or Z is assumed"), loaded.notes().toString());
  }

  @Test
  void aComplexFitGainsNoPoleInAFolder(@TempDir Path folder) {
    var fit =
        new Description.PolesAndResidues(
            List.of(new Complex(-1, 2)), List.of(matrix("3")), matrix("4"));
    Path saved = folder.resolve("fit.mtx");
    Formats.load().write(fit, SystemKind.IMPEDANCE, FileTarget.of(saved));
    assertEquals(fit, ModelFiles.read(saved).form());
  }

  @Test
  void aListWithBothPolesOfAPairGainsNone() {
    String both = "`poles`: {`re`: [-1, -1], `im`: [2, -2]}, `residues`: [1, 1], `constants`: 0";
    assertEquals(2, ((Description.PolesAndResidues) json(both).form()).poles().size());
  }

  @ParameterizedTest
  @ValueSource(strings = {"constants", "constant", "constant_coeff", "D", "d"})
  void theConstantTermIsRead(String name) {
    var fit =
        (Description.PolesAndResidues) json(FIT + ", `rms`: 0.1, `" + name + "`: [-0.5]").form();
    assertEquals(Matrix.scalar(-0.5), fit.d());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "h | differ | " + FIT + ", `h`: 1, `proportionals`: [2]",
        "D | k may be the model's D | " + FIT + ", `k`: 1",
        "constants | differ | " + FIT + ", `constants`: 1, `D`: 2",
        "constants | one number for each | " + FIT + ", `constants`: [1, 2]",
        "D | no place for it | `num`: 1, `den`: [1, 1], `D`: 2"
      })
  void aTermThatWouldBeLostIsRefusedUntilItIsIgnored(String name, String words, String members) {
    assertRefused(members, ReadOptions.DEFAULT, words, "--name " + name + "=");
    assertInstanceOf(
        Description.class, json(members, ReadOptions.DEFAULT.withName(name, "")).form());
  }

  @ParameterizedTest
  @CsvSource({"proportionals, [1e-30], 1e-30", "h, 1, 1", "E, -2, -2"})
  void readsTheTermInS(String name, String given, double slope) {
    LoadedModel loaded = json(FIT + ", `" + name + "`: " + given);
    assertEquals(Matrix.scalar(slope), ((Description.PolesAndResidues) loaded.form()).slope());
    assertTrue(
        loaded.notes().toString().contains("--name " + name + "="), loaded.notes().toString());
  }

  @Test
  void theEOfAVectorFitIsItsTermInS() {
    assertEquals(
        Description.Descriptor.ofSum(json(SER + "0}").model(), List.of(Matrix.scalar(-0.001))),
        json(SER + "-0.001}").form());
    assertEquals(
        Description.Descriptor.ofSum(Model.scalar(-1, 1, 2, 4), List.of(Matrix.scalar(3))),
        json("`SER`: {`A`: -1, `B`: 1, `C`: 2, `D`: 4, `E`: 3}").form());
  }

  @Test
  void readsVectorFittingsStructAndSaysWhatItAssumes() {
    LoadedModel loaded = json(SER + "0}");
    assertEquals(
        new Model(matrix("-1 0; 0 -2"), matrix("1; 1"), matrix("2 3"), matrix("4")),
        loaded.model());
    assertTrue(loaded.notes().toString().contains("Y or Z is assumed"), loaded.notes().toString());
    assertEquals(
        Model.scalar(-1, 1, 2, 0), json("`SER`: {`A`: -1, `B`: 1, `C`: 2, `E`: 0}").model());
  }
}
