package org.portham.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.portham.api.InvalidInputException;
import org.portham.api.Matrix;
import org.portham.api.Model;

class FilePropertiesTest {
  private static final Path FILE = Path.of("target", "property-test");

  @Property(seed = "3", tries = 150)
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
    ModelFiles.write(model, FILE, format);
    assertEquals(model, ModelFiles.read(FILE).model());
  }

  @Property(seed = "4", tries = 1500)
  void damageGivesOnlyTheDocumentedError(@ForAll long seed, @ForAll FileFormat format)
      throws IOException {
    Random random = new Random(seed);
    ModelFiles.write(ModelFilesTest.MODEL, FILE, format);
    byte[] bytes = Files.readAllBytes(FILE);
    if (random.nextBoolean()) {
      bytes = Arrays.copyOf(bytes, random.nextInt(bytes.length));
    } else {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
    }
    Optional<Model> read = readOrRefuse(Files.write(FILE, bytes));
    if (format == FileFormat.MAT7) {
      read.ifPresent(
          model -> assertEquals(ModelFilesTest.MODEL, model, "a checksum guards the data"));
    }
  }

  static Optional<Model> readOrRefuse(Path file) {
    try {
      return Optional.of(ModelFiles.read(file).model());
    } catch (InvalidInputException refusal) {
      assertTrue(refusal.getMessage().startsWith(file.toString()), refusal.getMessage());
      return Optional.empty();
    }
  }

  private static Matrix anyDoubles(int order, Random random) {
    return Matrix.generate(
        order,
        order,
        (i, j) -> {
          double value = Double.longBitsToDouble(random.nextLong());
          return Double.isFinite(value) ? value : Double.MIN_VALUE;
        });
  }
}
