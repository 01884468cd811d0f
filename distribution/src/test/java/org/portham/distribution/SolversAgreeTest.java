package org.portham.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.portham.api.LinearSystem;
import org.portham.api.Margin;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.Realization;
import org.portham.api.SystemKind;
import org.portham.core.Portham;
import org.portham.testkit.Models;
import org.portham.testkit.RandomMatrices;
import org.portham.testkit.internal.HardModels;

/** What takes the solver modules together. Core tests its own mathematics with a simple solver. */
class SolversAgreeTest {
  private static final Portham PORTHAM = Portham.load();
  private static final Map<String, Model> HARD = new TreeMap<>(HardModels.all());

  private final RandomMatrices random = RandomMatrices.real(1);
  private final Model planted = Models.planted(12, 2, 0.1, random);

  @Test
  void aLargeModelTakesNoEigenproblemAndOneRiccatiSolveOnLapack() {
    Margin margin =
        PORTHAM
            .realize(Models.inRandomBasis(Models.planted(150, 3, 0.05, random), 100, random))
            .margin();
    assertEquals(
        "hec lapack 0 1",
        margin.solver()
            + " "
            + margin.backend()
            + " "
            + margin.work().eigenproblems()
            + " "
            + margin.work().riccatiSolves());
    assertEquals("ejml", PORTHAM.margin(planted).backend());
  }

  /** In each case the margin is the least root of ξ² − 4ξ + 2. */
  @ParameterizedTest
  @ValueSource(strings = {"hec", "improved", "bisection", "sdp"})
  void everySolverServesEveryKind(String solver) {
    SystemKind waves = SystemKind.IMPEDANCE.withPorts(SystemKind.Ports.SCATTERING);
    for (LinearSystem system :
        List.of(
            Model.scalar(-1, 1, 0.5, 0).withKind(waves),
            Model.scalar(0, 1, 0.5, 1).withKind(SystemKind.IMPEDANCE.withSampleTime(1)),
            Model.scalar(0, 1, 0.5, 0).withKind(waves.withSampleTime(1)))) {
      Margin margin = PORTHAM.withSolver(solver).margin(system);
      assertEquals(2 - Math.sqrt(2), margin.xi(), 1e-8, system.kind()::toString);
      assertEquals(solver, margin.solver());
    }
  }

  static Stream<Arguments> hardModels() {
    return HARD.keySet().stream()
        .flatMap(name -> Stream.of("ejml", "lapack").map(backend -> Arguments.of(name, backend)));
  }

  @ParameterizedTest
  @MethodSource("hardModels")
  void onAHardModel(String name, String backend) {
    Portham portham = PORTHAM.withBackend(backend);
    Realization realization = portham.realize(HARD.get(name));
    double xi = realization.margin().xi();
    assertEquals(xi / 2, realization.radius(), 1e-6 * xi / 2);
    for (String solver : List.of("bisection", "improved")) {
      assertEquals(xi, portham.withSolver(solver).margin(HARD.get(name)).xi(), 1e-8 * xi, solver);
    }
  }

  /** The tolerance is that of core's InvariancesTest, which makes one change at a time. */
  @Property(seed = "11", tries = 60)
  void afterEveryChangeThatKeepsTheMargin(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 9) int states,
      @ForAll @IntRange(min = 1, max = 4) int ports,
      @ForAll @IntRange(min = -9, max = 10) int decades,
      @ForAll boolean complex,
      @ForAll boolean lapack) {
    RandomMatrices source = complex ? RandomMatrices.complex(seed) : RandomMatrices.real(seed);
    int order = states + ports;
    Model model =
        Model.ofSystemMatrix(
            source.gaussian(order, order).plusIdentity(source.uniform(0, 6)), states);
    double shift = source.uniform(-5, 5);
    double factor = Math.pow(10, decades);
    double[] units = new double[order];
    Arrays.setAll(units, k -> k < states ? Math.pow(10, source.uniform(-9, 9)) : 1);
    Matrix system =
        Models.inRandomBasis(
                Models.withMixedPorts(model.shifted(shift).dual(), source), 100, source)
            .systemMatrix()
            .scale(units, Arrays.stream(units).map(unit -> factor / unit).toArray());
    double expected = factor * (PORTHAM.margin(model).xi() - shift);
    for (String solver : List.of("hec", "improved", "bisection")) {
      Margin margin =
          PORTHAM
              .withSolver(solver)
              .withBackend(lapack ? "lapack" : "ejml")
              .margin(Model.ofSystemMatrix(system, states));
      assertEquals(
          expected, margin.xi(), 2e-8 * Math.abs(expected) + 10 * margin.sensitivity(), solver);
    }
  }
}
