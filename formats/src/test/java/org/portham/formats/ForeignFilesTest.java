package org.portham.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.portham.formats.ModelFilesTest.FIXTURES;
import static org.portham.formats.ModelFilesTest.MODEL;
import static org.portham.formats.ModelFilesTest.assertRefused;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.portham.api.Complex;
import org.portham.api.Description;
import org.portham.api.Matrix;
import org.portham.api.Model;

/** Files written by SciPy, NumPy, h5py and Octave; see make_fixtures.py. */
class ForeignFilesTest {
  private static final Complex I = new Complex(0, 1);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "nested.mat",
        "sparse-v4.mat",
        "big-endian.mat",
        "big-endian-v4.mat",
        "struct-v73.mat",
        "numpy.npz",
        "dt-none.npz",
        "hdf5-v70.mat",
        "octave-struct.txt"
      })
  void readsTheSameModel(String name) {
    assertEquals(MODEL, ModelFiles.read(FIXTURES.resolve(name)).model());
  }

  @Test
  void readsOctavesSparseLogicalMatrixThatCallsItselfDense() {
    assertEquals(
        Matrix.of(new double[] {1, 1}, new double[] {1, 1}),
        ModelFiles.read(FIXTURES.resolve("logical.mat")).model().a());
  }

  @Test
  void readsOctavesSpecialMatrices() {
    Model model = ModelFiles.read(FIXTURES.resolve("octave-types.txt")).model();
    assertEquals(Matrix.identity(3).times(new Complex(1, 2)), model.a());
    assertEquals(Matrix.generate(3, 3, (i, j) -> i == (j + 1) % 3 ? 1 : 0), model.b());
    assertEquals(Matrix.complex(Matrix.diagonal(0, 2, 3), Matrix.diagonal(1, 0, 0)), model.c());
    assertEquals(
        List.of(new Complex(2, 0), I.times(9)), List.of(model.d().get(0, 1), model.d().get(2, 2)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fractions.mat", "fractions.txt", "fractions-v73.mat"})
  void readsCellsOfPolynomials(String name) {
    var function = (Description.Fractions) ModelFiles.read(FIXTURES.resolve(name)).description();
    for (int i = 0; i < 2; i++) {
      for (int j = 0; j < 2; j++) {
        assertEquals(
            new Description.Fraction(
                List.of(new Complex(i, 1), new Complex(j, 0)),
                List.of(new Complex(1, 0), new Complex(2, 0))),
            function.entries().get(i).get(j));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"residues.mat", "residues.npz"})
  void readsResiduesWithThePolesFirstOrLast(String name) {
    var function =
        (Description.PolesAndResidues) ModelFiles.read(FIXTURES.resolve(name)).description();
    assertEquals(new Complex(-3, 0), function.poles().get(2));
    assertEquals(Matrix.generate(2, 2, (i, j) -> 200 + 10 * i + j), function.residues().get(2));
  }

  @ParameterizedTest
  @CsvSource({
    "pickled.npz, never unpickled",
    "dt-object.npz, never unpickled",
    "struct-array-v73.mat, array of structs",
    "ss-object.mat, dssdata(sys)",
    "residues-ambiguous.mat, ambiguous"
  })
  void refusesWithTheCause(String name, String words) {
    assertRefused(words, FIXTURES.resolve(name));
  }
}
