package org.portham.formats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.zip.ZipFile;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.portham.api.Description;
import org.portham.api.InvalidInputException;
import org.portham.api.LinearSystem;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.formats.disk.MatrixFolder;
import org.portham.testkit.internal.files.Damage;

class FilePropertiesTest {
  private static final Path FILE = Path.of("target", "property-test");
  private static final List<String> TYPED =
      List.of(
          "title\n,a,b\nx,-1.5,2\ny,\"0.25\",3e1\n",
          "sep=;\n-1,5;2\n0,25;3\n",
          "%%MatrixMarket matrix coordinate complex hermitian\n2 2 2\n1 1 1 0\n2 1 2 5\n",
          "%%MatrixMarket matrix array real symmetric\n2 2\n1\n2\n3\n",
          "% m\ns.A = -[1 2; ...\n3 4i]'; s.B = eye(2);\nif x, y = 'a'; end\ns.C = zeros(2, 2);\n",
          "M = [2 0; 0 1]; K = M; D = K / 10; B = [0; 1]; Cp = B'; Cv = [1 0]; X = eye(4);\n",
          "z = {-1, []}; p = [-2+1i -2-1i]; k = [3 1]; scattering = 1; z0 = [50 75];\n",
          "A = -1; B = 1; C = 2; g = ss(A, B, C, 0); set(g, 'Ts', 0.1); for k = 1:2 x(k) = k; end",
          "{\"poles\": [-1], \"residues\": [[1], [2], [3], [4]], \"constants\": [1, 0, 0, 1]}",
          "num = {[1 2], 3; 0, [4 5]};\nden = [1 1];\n",
          "{\"poles\": {\"re\": [-1], \"im\": [2]}, \"residues\": [[[1, 2], [3, 4]]], \"D\": 0}",
          "{\"J\": 0, \"R\": [1], \"G\": [[1]], \"S\": 1, \"N\": 0, \"D\": 1, \"E\": 2}");

  @Property(seed = "3", tries = 200)
  void writingThenReadingChangesNoBit(
      @ForAll long seed,
      @ForAll FileFormat format,
      @ForAll boolean complex,
      @ForAll @IntRange(max = 4) int states,
      @ForAll @IntRange(min = 1, max = 3) int ports) {
    Random random = new Random(seed);
    Matrix real = anyDoubles(states + ports, random);
    Model model =
        Model.ofSystemMatrix(
            complex ? Matrix.complex(real, anyDoubles(states + ports, random)) : real, states);
    Path file = Path.of("target", "round-trip-" + format);
    ModelFiles.write(model, file, format);
    Model read = ModelFiles.read(file).model();
    assertEquals(model, read);
    // Equal matrices may still differ in the sign of a zero.
    assertArrayEquals(model.a().realPart().toColumnMajor(), read.a().realPart().toColumnMajor());
  }

  @Property(seed = "4", tries = 3000)
  void damageGivesOnlyTheDocumentedError(@ForAll long seed, @ForAll("samples") byte[] sample)
      throws IOException {
    Optional<LinearSystem> unused = readOrRefuse(Damage.to(sample, new Random(seed)));
  }

  @Property(seed = "5", tries = 400)
  void aChecksumGuardsTheNumbers(@ForAll long seed, @ForAll boolean numpy) throws IOException {
    byte[] sample = written(ModelFilesTest.MODEL, numpy ? FileFormat.NPZ : FileFormat.MAT7);
    readOrRefuse(Damage.to(sample, new Random(seed)))
        .map(form -> ((Description.StateSpace) form).model())
        .ifPresent(
            // A file cut exactly after A is a valid file of a matrix alone.
            model ->
                assertEquals(
                    model.ports() == 0
                        ? Model.ofMatrix(ModelFilesTest.MODEL.a())
                        : ModelFilesTest.MODEL,
                    model));
  }

  /** One file at least for every reader. */
  @Provide
  Arbitrary<byte[]> samples() throws IOException {
    List<byte[]> samples = new ArrayList<>();
    for (Path fixture : MatrixFolder.filesOf(ModelFilesTest.FIXTURES)) {
      if (!fixture.toString().endsWith(".py")) {
        samples.add(Files.readAllBytes(fixture));
      }
    }
    for (FileFormat format : List.of(FileFormat.MAT5, FileFormat.JSON, FileFormat.NPZ)) {
      samples.add(written(ModelFilesTest.MODEL, format));
    }
    try (ZipFile archive = new ZipFile(ModelFilesTest.FIXTURES.resolve("numpy.npz").toFile())) {
      samples.add(archive.getInputStream(archive.getEntry("A.npy")).readAllBytes());
    }
    TYPED.forEach(text -> samples.add(text.getBytes(StandardCharsets.UTF_8)));
    return Arbitraries.of(samples);
  }

  private static byte[] written(Model model, FileFormat format) throws IOException {
    ModelFiles.write(model, FILE, format);
    return Files.readAllBytes(FILE);
  }

  /** Any other exception fails the test. */
  private static Optional<LinearSystem> readOrRefuse(byte[] bytes) throws IOException {
    try {
      return Optional.of(ModelFiles.read(Files.write(FILE, bytes)).form());
    } catch (InvalidInputException refusal) {
      assertTrue(refusal.getMessage().startsWith(FILE.toString()), refusal.getMessage());
      return Optional.empty();
    }
  }

  private static Matrix anyDoubles(int order, Random random) {
    return Matrix.generate(
        order,
        order,
        (i, j) -> {
          double value = random.nextInt(8) == 0 ? 0 : Double.longBitsToDouble(random.nextLong());
          return Double.isFinite(value) ? value : Double.MIN_VALUE;
        });
  }
}
