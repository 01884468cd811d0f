package org.portham.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.portham.formats.Samples.assertRefused;
import static org.portham.formats.Samples.json;
import static org.portham.formats.Samples.matrix;
import static org.portham.formats.Samples.script;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.portham.api.Complex;
import org.portham.api.Description;
import org.portham.api.InvalidInputException;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.SecondOrderModel;
import org.portham.api.SystemKind;
import org.portham.api.ZerosPolesGain;
import org.portham.api.spi.FileSource;

/** Second-order models, zeros and poles, chosen ports, and what a file says beside its model. */
class FormsTest {
  private static final String STRUCTURE = "M = [2 0; 0 1]; K = [3 -1; -1 1]; B = [0; 1]; ";
  private static final String WIDE = "A = -1; B = [1 2 3]; C = [4; 5]; D = [1 2 3; 4 5 6];";
  private static final ReadOptions CROSSED =
      ReadOptions.DEFAULT.withInputs(List.of(3, 1)).withOutputs(List.of(2, 1));

  @ParameterizedTest
  @ValueSource(strings = {"D", "E", "C", "damping"})
  void theDampingHasManyNamesAndTheOutputIsTheVelocity(String name) {
    assertEquals(
        SecondOrderModel.collocated(
            matrix("2 0; 0 1"), matrix("6 -2; -2 2"), matrix("3 -1; -1 1"), matrix("0; 1")),
        script(STRUCTURE + name + " = 2 * K;").form());
  }

  @Test
  void aSecondOrderModelTakesTheOutputsOfItsFile() {
    var both =
        (SecondOrderModel) script(STRUCTURE + "E = K; Cp = [1 2]; Cv = [3 4]; D = 5;").form();
    assertEquals(
        List.of(matrix("1 2"), matrix("3 4"), matrix("5")),
        List.of(both.positionOutput(), both.velocityOutput(), both.feedthrough()));
    assertEquals(both, script(STRUCTURE + "E = K; C = [1 2 3 4]; D = 5;").form());
    var named =
        (SecondOrderModel)
            script(STRUCTURE + "C = [1 2];", ReadOptions.DEFAULT.withName("Cp", "C")).form();
    assertEquals(
        List.of(matrix("1 2"), matrix("0 0")),
        List.of(named.positionOutput(), named.velocityOutput()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--name Cp=C or --name Cv=C | D = K; C = [1 0];",
        "--name damping=D | D = K; E = K;",
        "--name damping=R | R = K;",
        "--name Cp=F | C = K; F = [1 0];",
        "K is 1 x 1 | K = 1;"
      })
  void aSecondOrderModelInDoubtIsRefused(String words, String text) {
    assertRefused(() -> script(STRUCTURE + text), words);
  }

  @Test
  void ingredientsDoNotDisplaceTheModelThatWasMadeOfThem() {
    Model model = Model.scalar(-1, 2, 3, 0);
    assertEquals(model, script("M = 1; K = 1; z = 1; p = 1; k = 1; A = -1; B = 2; C = 3;").model());
    assertEquals(model, script("z = 1; p = 1; k = 1; s.A = -1; s.B = 2; s.C = 3;").model());
    assertInstanceOf(
        Description.Fractions.class, script("z = 1; p = 1; k = 1; num = 1; den = 2;").form());
  }

  @Test
  void readsZerosPolesAndGain() {
    var lag = new ZerosPolesGain.Entry(List.of(), List.of(new Complex(-2, 0)), new Complex(3, 0));
    var lead =
        new ZerosPolesGain.Entry(List.of(new Complex(-1, 0)), lag.poles(), new Complex(4, 0));
    assertEquals(
        new ZerosPolesGain(List.of(List.of(lag))),
        json("`zeros`: [], `poles`: [-2], `gain`: 3").form());
    assertEquals(
        new ZerosPolesGain(List.of(List.of(lag, lead), List.of(lag, lag))),
        script("z = {[], -1; [], []}; p = -2; k = [3 4; 3 3];").form());
    assertInstanceOf(ZerosPolesGain.class, script("z = [1 2]; p = 1; k = 1;").form());
  }

  @Test
  void portsAreChosenAlikeInEveryForm() {
    assertEquals(
        script("A = -1; B = [3 1]; C = [5; 4]; D = [6 4; 3 1];").form(),
        script(WIDE, CROSSED).form());
    assertEquals(
        script("num = {6, 4; 3, 1}; den = [1 1];").form(),
        script("num = {1, 2, 3; 4, 5, 6}; den = [1 1];", CROSSED).form());
    assertEquals(
        script("poles = -1; residues = {[6 4; 3 1]};").form(),
        script("poles = -1; residues = {[1 2 3; 4 5 6]};", CROSSED).form());
    assertEquals(
        script("z = []; p = -1; k = [6 4; 3 1];").form(),
        script("z = []; p = -1; k = [1 2 3; 4 5 6];", CROSSED).form());
    ReadOptions second = ReadOptions.DEFAULT.withInputs(List.of(2)).withOutputs(List.of(2));
    assertEquals(
        script("J = 0; G = 2; S = 4;").form(),
        script("J = 0; G = [1 2]; S = diag([3 4]);", second).form());
    assertEquals(script(STRUCTURE).form(), script(STRUCTURE + "B = eye(2);", second).form());
  }

  @Test
  void aModelThatIsNotSquareIsReadButHasNoDescription() {
    LoadedModel loaded = script(WIDE);
    assertEquals(
        new NonSquareModel(
            script("A = -1; B = [1 2 3]; C = [4; 5; 0]; D = [1 2 3; 4 5 6; 0 0 0];").form(), 2, 3),
        loaded.form());
    assertRefused(loaded::description, "3 inputs and 2 outputs", "--inputs");
    assertRefused(() -> script(WIDE, ReadOptions.DEFAULT.withOutputs(List.of(3))), "no output 3");
    assertRefused(() -> script(WIDE, ReadOptions.DEFAULT.withInputs(List.of(1, 1))), "twice");
  }

  @Test
  void collocationSuppliesTheAdjointOfTheChosenInputs() {
    ReadOptions collocated = ReadOptions.DEFAULT.withCollocated(true);
    assertEquals(
        script("A = -1; B = 2i; C = -2i;").model(),
        script("A = -1; B = [1 2i];", collocated.withInputs(List.of(2))).model());
    assertRefused(() -> script("num = 1; den = [1 1];", collocated), "needs B");
  }

  @Test
  void adviceIsGivenOnlyWhereItCanHelp() {
    assertFalse(assertRefused(() -> script("A = -1; B = 1;"), "--collocated").contains("--name"));
    assertRefused(() -> script("A = -1; B = 1; H = 1;"), "--name C=H");
    assertFalse(assertRefused(() -> script("theta = 1:9;"), "theta").contains("--name"));
  }

  @Test
  void aMatrixAloneListsTheOthers() {
    assertTrue(script("A = -1; G = 1; H = 2;").notes().get(0).endsWith("the file also has G, H"));
  }

  @Test
  void moreReferenceImpedancesThanPortsAreRefused() {
    assertRefused(
        () -> script("num = 1; den = [1 2]; scattering = 1; z0 = [50 75];"), "z0 must be one");
  }

  @Test
  void aModelThatIsNotSquareMayHaveAReferenceImpedanceForEachOutput() {
    LoadedModel tall = script("A = -1; B = 1; C = [1; 2]; scattering = 1; z0 = [50 75];");
    assertEquals(List.of(50.0), tall.kind().referenceImpedances());
  }

  @Test
  void theKindIsNeverDropped() {
    LoadedModel waves = script(WIDE + "scattering = true; z0 = [10 20 30];", CROSSED);
    assertEquals(
        new SystemKind(0, SystemKind.Ports.SCATTERING, List.of(30.0, 10.0)), waves.system().kind());
    assertRefused(waves::model, "scattering");
    LoadedModel sampled = json("`num`: 1, `den`: [1, 0], `dt`: 0.25");
    assertEquals(0.25, sampled.system().kind().sampleTime());
    assertRefused(sampled::description, "discrete");
  }

  @ParameterizedTest
  @CsvSource({"X = 7, 1", "X = [7 7], 0", "X = NaN, 0", "X = f(1), 0", "X = 7; T = 1; J = 0, 0"})
  void anXBesideTheModelIsHandedOnIfItFits(String text, int count) {
    Model model = Model.scalar(-1, 2, 3, 0);
    LoadedModel loaded = script("A = -1; B = 2; C = 3; " + text);
    assertEquals(model, loaded.model());
    assertEquals(
        Collections.nCopies(count, Matrix.scalar(7)),
        loaded.system().convert(description -> model.convert(null)).storages());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "3, `A`: -1",
        "`1.0`, `A`: -1",
        "1, `num`: 1, `den`: 1",
        "1, `A`: -1, `meta`: {}",
        "1, `A`: -1, `E`: 2"
      })
  void aStrayFormatVersionMakesNoResult(String members) {
    FileSource source = Samples.source("{`formatVersion`: " + members + "}", "model.json");
    FileTarget nowhere = FileTarget.of(OutputStream.nullOutputStream(), "out").withFormat("json");
    assertFalse(Formats.load().copyResult(source, nowhere));
    assertInstanceOf(Description.class, Formats.load().read(source, ReadOptions.DEFAULT).form());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2, `A`: -1, `Ts`: 1, `radius`: 0.1, `conditionT`: 1, `T`: 3",
        "1, `A`: -1, `E`: 1, `finiteStates`: 1, `X`: 3"
      })
  void aResultIsCopiedWithItsTransformationOrStorageMatrix(String members) {
    FileSource source = Samples.source("{`formatVersion`: " + members + "}", "result.json");
    ByteArrayOutputStream copy = new ByteArrayOutputStream();
    assertTrue(Formats.load().copyResult(source, FileTarget.of(copy, "out").withFormat("json")));
    FileSource copied = FileSource.of(new ByteArrayInputStream(copy.toByteArray()), "copy.json");
    String name = members.contains("`X`") ? "X" : "T";
    assertEquals(Matrix.scalar(3), Formats.load().readMatrix(copied, name, ReadOptions.DEFAULT));
  }

  /** Each of these would be refused for another reason if its entries were read. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "%%MatrixMarket matrix array real general~3 3~x",
        "# name: A~# type: matrix~# rows: 3~# columns: 3~x",
        "1 2 3~4 5 6~7 8 9e"
      })
  void theRoomIsCheckedBeforeTheEntriesAreRead(String text) {
    ReadOptions tight =
        ReadOptions.DEFAULT.withRoomCheck(
            states -> {
              throw new InvalidInputException("no room for " + states);
            });
    assertRefused(() -> Formats.load().read(Samples.source(text, "A"), tight), "no room for 3");
  }
}
