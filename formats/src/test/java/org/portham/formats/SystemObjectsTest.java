package org.portham.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.portham.formats.ModelFilesTest.FIXTURES;
import static org.portham.formats.ModelFilesTest.MODEL;
import static org.portham.formats.Samples.assertRefused;
import static org.portham.formats.Samples.script;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.portham.api.Description;
import org.portham.api.InvalidInputException;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.spi.FileContent;
import org.portham.api.spi.FileSource;
import org.portham.api.spi.Value;
import org.portham.formats.variables.Variables;
import org.portham.testkit.internal.files.Damage;

/** Objects as Octave saves them, and as make_objects.py lays them out after MATLAB. */
class SystemObjectsTest {
  private static final String FRACTIONS = "num = {[1 2], 3}; den = {[1 4 5], [1 1]};";

  @ParameterizedTest
  @ValueSource(
      strings = {"objects.mat", "objects-v73.mat", "objects-octave.mat", "objects-octave.txt"})
  void readsEachClassWithItsEAndSampleTime(String file) {
    assertRefused(
        () -> ModelFiles.read(FIXTURES.resolve(file)), "plain", "choose one with --struct");
    assertEquals(MODEL, read(file, "plain").model());
    assertEquals(
        new Description.Descriptor(Matrix.diagonal(2, 3), MODEL),
        read(file, "descriptor").description());
    LoadedModel sampled = read(file, "sampled");
    assertEquals(script(FRACTIONS).form(), sampled.form());
    assertEquals(0.1, sampled.kind().sampleTime());
  }

  @ParameterizedTest
  @ValueSource(strings = {"objects.mat", "objects-v73.mat"})
  void readsZerosAndPolesAndRefusesTheRestByName(String file) {
    assertEquals(script("z = -1; p = [-2+1i -2-1i]; k = 3;").form(), read(file, "factored").form());
    assertRefused(() -> read(file, "delayed"), "InputDelay is a delay");
    assertRefused(() -> read(file, "measured"), "class frd", "dssdata(sys)");
    assertRefused(() -> read(file, "several"), "array of objects");
  }

  @ParameterizedTest
  @ValueSource(strings = {"objects-octave.mat", "objects-octave.txt"})
  void octavesStaticGainIsInContinuousTime(String file) {
    assertEquals(script("num = 5; den = 1;").description(), read(file, "gain").description());
  }

  @Test
  void anotherUnitOfTimeIsRefusedUntilItIsIgnored() {
    Map<String, Value> data =
        new Variables().put("a", -1).put("b", 2).put("c", 3).put("d", 4).put("Ts", 0).all();
    Variables properties =
        new Variables()
            .put("Data_", new Value.Instance("ssdata", () -> data))
            .put("TimeUnit_", "milliseconds");
    FileContent file = FileContent.of(Map.of("sys", new Value.Instance("ss", properties::all)));
    assertRefused(
        () -> LoadedModel.of(file, ReadOptions.DEFAULT),
        "TimeUnit is not seconds",
        "--name TimeUnit=");
    assertEquals(
        Model.scalar(-1, 2, 3, 4),
        LoadedModel.of(file, ReadOptions.DEFAULT.withName("TimeUnit", "")).model());
  }

  @Test
  void aWorkspaceGetsTheSampleTimeOfTheObjectThatWasBuiltFromIt() {
    LoadedModel loaded = ModelFiles.read(FIXTURES.resolve("workspace.mat"));
    assertEquals(new Description.StateSpace(MODEL), loaded.form());
    assertEquals(0.5, loaded.kind().sampleTime());
  }

  /** Any other exception fails the test. The object's name leads past the choice among several. */
  @ParameterizedTest
  @ValueSource(strings = {"objects.mat", "objects-v73.mat", "objects-octave.txt"})
  void aDamagedObjectIsReadOrRefused(String file) throws IOException {
    byte[] sample = Files.readAllBytes(FIXTURES.resolve(file));
    int refused = 0;
    for (int seed = 0; seed < 300; seed++) {
      InputStream damaged = new ByteArrayInputStream(Damage.to(sample, new Random(seed)));
      try {
        Formats.load()
            .read(
                FileSource.of(damaged, file),
                ReadOptions.DEFAULT.withStruct(seed % 2 == 0 ? "plain" : "sampled"));
      } catch (InvalidInputException refusal) {
        refused++;
      }
    }
    assertTrue(refused > 0 && refused < 300, refused + " were refused");
  }

  private static LoadedModel read(String file, String object) {
    return ModelFiles.read(FIXTURES.resolve(file), ReadOptions.DEFAULT.withStruct(object));
  }
}
