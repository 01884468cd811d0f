package org.portham.core.margin;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.portham.api.Description;
import org.portham.api.InvalidInputException;
import org.portham.api.LinearSystem;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.Passivity;
import org.portham.api.SystemKind;
import org.portham.api.Verdict;
import org.portham.core.Portham;
import org.portham.core.SimpleSolver;
import org.portham.testkit.Models;

/** Near zero, each pole and each frequency is judged by its own rounding. */
class ViolationCheckTest {
  private static final Portham PORTHAM = SimpleSolver.PORTHAM;

  /** Three nodes joined by resistors and none to ground, so a pole at zero within rounding. */
  private static Model floating(double rate) {
    Matrix conductance =
        Matrix.of(
            new double[] {0.3, -0.1, -0.2},
            new double[] {-0.1, 0.8, -0.7},
            new double[] {-0.2, -0.7, 0.9});
    Matrix perCapacitance = Matrix.diagonal(rate, rate / 3, rate / 7);
    Matrix node = Matrix.identity(3).column(0);
    return new Model(
        perCapacitance.times(conductance).negate(),
        node.times(rate),
        node.adjoint(),
        Matrix.scalar(0));
  }

  private static Model inSeries(Model first, Model second) {
    return new Model(
        Matrix.blockDiagonal(first.a(), second.a()),
        first.b().above(second.b()),
        first.c().beside(second.c()),
        first.d().plus(second.d()));
  }

  /** Takes so many ohms off the real part at this frequency. */
  private static Model dip(double omega, double ohms) {
    double width = 1e-3 * omega;
    Matrix first = Matrix.identity(2).column(0);
    return new Model(
        Matrix.of(new double[] {-width, omega}, new double[] {-omega, 0}),
        first.times(width),
        first.adjoint().times(-ohms),
        Matrix.scalar(0));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e3, 1e8, 1e13})
  void theRoundingOfAPoleAtZeroExcusesNoFrequency(double rate) {
    Model passive = floating(rate);
    assertEquals(Verdict.PASSIVE, PORTHAM.check(passive).verdict());
    // Far above the poles the real part is 0.3·(rate/ω)², here 3e-7.
    double omega = 1e3 * rate;
    Passivity spoiled = PORTHAM.check(inSeries(passive, dip(omega, 4e-7)));
    assertEquals(Verdict.NOT_PASSIVE, spoiled.verdict());
    assertEquals(1, spoiled.bands().size());
    assertTrue(spoiled.bands().get(0).from() < omega && omega < spoiled.bands().get(0).to());
    assertEquals(Verdict.PASSIVE, PORTHAM.check(inSeries(passive, dip(omega, 2e-7))).verdict());
  }

  @Test
  void norAnotherPole() {
    Passivity passivity =
        PORTHAM.check(Models.sideBySide(floating(1e13), Model.ofMatrix(Matrix.scalar(1e-9))));
    assertEquals(Verdict.NOT_PASSIVE, passivity.verdict());
    assertFalse(passivity.stable());
  }

  /** X = I holds up to the rounding of the rates 1e12, and the pole at +1e-3 is exact. */
  @Test
  void aStorageMatrixExcusesNoUnstablePole() {
    Matrix unstable =
        Matrix.of(
            new double[] {1e-3, -1e12, 0},
            new double[] {1e12, -1e12, -1e12},
            new double[] {0, 1e12, 1e-3});
    Matrix uncertain = Matrix.of(new double[] {2e-3, 1e13}, new double[] {-1e13, 2e-3});
    Model model = Model.ofMatrix(Matrix.blockDiagonal(unstable, uncertain));
    assertEquals(Verdict.NOT_PASSIVE, PORTHAM.check(model).verdict());
    assertThrows(InvalidInputException.class, () -> PORTHAM.realize(model, Matrix.identity(5)));
    assertThrows(InvalidInputException.class, () -> PORTHAM.radius(model, Matrix.identity(5)));
  }

  @Test
  void norANegativeResidueOnTheAxis() {
    assertEquals(
        Verdict.NOT_PASSIVE,
        PORTHAM.check(Models.sideBySide(floating(1e13), Model.scalar(0, 1, -1e-8, 0))).verdict());
  }

  @Test
  void norAnotherPort() {
    Model weak = inSeries(Model.scalar(-1, 1, 1e-12, 0), dip(1, 1e-12));
    assertEquals(
        Verdict.NOT_PASSIVE, PORTHAM.check(Models.sideBySide(floating(1e10), weak)).verdict());
  }

  /** A resonance at 5 GHz with this damping ratio and peak, in a skew basis. */
  private static Model skewResonance(double damping, double peak, double feedthrough) {
    double omega = 2 * Math.PI * 5e9;
    double width = 2 * damping * omega;
    Matrix basis = Matrix.of(new double[] {1, 300}, new double[] {-2e-3, 1});
    Matrix inverse = Matrix.of(new double[] {1, -300}, new double[] {2e-3, 1}).times(1 / 1.6);
    return new Model(
        basis
            .times(Matrix.of(new double[] {-width, omega}, new double[] {-omega, 0}))
            .times(inverse),
        basis.column(0).times(width),
        inverse.block(0, 0, 1, 2).times(peak),
        Matrix.scalar(feedthrough));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-2, 1e-3, 1e-4})
  void aShiftOfAResonanceDoesNotExcuseItsPeak(double excess) {
    SystemKind waves = new SystemKind(0, SystemKind.Ports.SCATTERING, List.of());
    for (double peak : new double[] {1 + excess, 1, 1 - excess}) {
      assertEquals(peak > 1, violates(skewResonance(1e-7, -peak, 1)), "Z, " + peak);
      assertEquals(peak > 1, violates(skewResonance(1e-7, peak, 0).withKind(waves)), "S, " + peak);
    }
  }

  @Test
  void norItsGrowth() {
    assertTrue(violates(Model.ofMatrix(skewResonance(-1e-11, 1, 0).a())));
    assertFalse(violates(Model.ofMatrix(skewResonance(0, 1, 0).a())));
  }

  /**
   * Two masses on soft mounts and a stiff link, whose terms cancel in the slow mode. Rounding the
   * stiffest link moves the dip by about a hundredth of its width, and the square of that counts.
   */
  @ParameterizedTest
  @CsvSource({"1e6, 1e-6", "1e8, 1e-5", "1e10, 1e-2"})
  void norTheDipOfAStiffStructure(double link, double excess) {
    double width = 2e-4;
    Matrix one = Matrix.identity(2);
    Matrix stiffness = Matrix.of(new double[] {link + 1, -link}, new double[] {-link, link + 1});
    Matrix a = Matrix.blocks(Matrix.zeros(2, 2), one, stiffness.negate(), one.times(-width));
    // The slow mode (1, 1)/√2 takes this force with the weight 2.
    Matrix force = Matrix.of(new double[] {0, 0, 1.5, 0.5});
    for (double depth : new double[] {1 + excess, 1, 1 - excess}) {
      Model model =
          new Model(a, force.adjoint(), force.times(-depth * width / 2), Matrix.scalar(1));
      assertEquals(depth > 1, violates(model), "depth " + depth);
      assertEquals(depth > 1, violates(withInputAsState(model)), "singular E, depth " + depth);
    }
  }

  private static LinearSystem withInputAsState(Model model) {
    Matrix column = Matrix.zeros(model.states(), 1);
    Matrix row = column.adjoint();
    Matrix e = Matrix.blocks(Matrix.identity(model.states()), column, row, Matrix.scalar(0));
    Matrix a = Matrix.blocks(model.a(), model.b(), row, Matrix.scalar(-1));
    Matrix b = Matrix.identity(a.rows()).column(model.states());
    Matrix c =
        Matrix.generate(1, a.rows(), (i, j) -> j < model.states() ? model.c().real(0, j) : 0);
    return new Description.Descriptor(e, new Model(a, b, c, model.d()));
  }

  private static boolean violates(LinearSystem system) {
    return PORTHAM.check(system).verdict() == Verdict.NOT_PASSIVE;
  }

  /**
   * The roots of Re T are 1, 2, 3 and 4, far above the poles, where the gain is 1e-8 of its peak.
   */
  @Test
  void partsBandsWhereLargeResiduesCancel() {
    // Re T(iω) = −Π(ω² − zeroⱼ²)/Π(ω² + poleₖ²), and r/(s + p) has the real part rp/(ω² + p²).
    double[] poles = {0.1, 0.2, 0.3, 0.4};
    double[] residues = new double[poles.length];
    for (int k = 0; k < poles.length; k++) {
      double square = poles[k] * poles[k];
      residues[k] = -1 / poles[k];
      for (int j = 0; j < poles.length; j++) {
        residues[k] *= (-square - (j + 1) * (j + 1)) / (j == k ? 1 : poles[j] * poles[j] - square);
      }
    }
    Model model =
        new Model(
            Matrix.diagonal(poles).negate(),
            Matrix.generate(poles.length, 1, (i, j) -> 1),
            Matrix.of(residues),
            Matrix.scalar(-1));
    double[] edges =
        PORTHAM.check(model).bands().stream()
            .flatMapToDouble(band -> DoubleStream.of(band.from(), band.to()))
            .toArray();
    assertArrayEquals(new double[] {0, 1, 2, 3, 4, Double.POSITIVE_INFINITY}, edges, 1e-6);
  }
}
