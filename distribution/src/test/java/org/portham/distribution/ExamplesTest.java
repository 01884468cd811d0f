package org.portham.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.portham.api.Model;
import org.portham.api.Verdict;
import org.portham.core.Portham;
import org.portham.formats.FileFormat;
import org.portham.formats.ModelFiles;
import org.portham.testkit.Models;
import org.portham.testkit.RandomMatrices;

/** Defines the example models. With -Dportham.writeExamples=true it writes them anew. */
class ExamplesTest {

  record Example(String name, Model model, Verdict verdict) {}

  static Stream<Example> examples() {
    RandomMatrices complex = RandomMatrices.complex(3);
    return Stream.of(
        new Example("rlc-line.mat", Models.rlcLine(15, 1.5), Verdict.STRICTLY_PASSIVE),
        new Example(
            "mass-spring-chain.mat",
            Models.massSpringChain(10, 2, 0.25, 0.1),
            Verdict.STRICTLY_PASSIVE),
        new Example("grcar.json", Model.ofMatrix(Models.grcar(10)), Verdict.NOT_PASSIVE),
        new Example("undamped-chain.json", Models.massSpringChain(3, 1, 0, 0), Verdict.PASSIVE),
        new Example(
            "fitted-filter.json",
            Models.resonances(4, 2, 6e10, 0.02, 0.7, RandomMatrices.real(5)),
            Verdict.NOT_PASSIVE),
        new Example(
            "complex-two-port.json",
            Models.inRandomBasis(Models.planted(4, 2, 0.2, complex), 30, complex),
            Verdict.STRICTLY_PASSIVE));
  }

  @ParameterizedTest
  @MethodSource("examples")
  void isWhatItsGeneratorMakes(Example example) {
    Path file = Path.of("..", "examples", example.name());
    if (Boolean.getBoolean("portham.writeExamples")) {
      ModelFiles.write(
          example.model(),
          file,
          file.toString().endsWith(".mat") ? FileFormat.MAT7 : FileFormat.JSON);
    }
    Model saved = ModelFiles.read(file).model();
    assertEquals(
        0,
        saved.systemMatrix().minus(example.model().systemMatrix()).norm(),
        1e-14 * saved.systemMatrix().norm());
    assertEquals(example.verdict(), Portham.load().check(saved).verdict());
  }
}
