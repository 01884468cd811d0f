package org.portham.regularizers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.portham.api.Band;
import org.portham.api.Budget;
import org.portham.api.InvalidInputException;
import org.portham.api.LinearSystem;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.Repair;
import org.portham.api.Samples;
import org.portham.api.SystemKind;
import org.portham.api.UnreliableResultException;
import org.portham.core.Portham;
import org.portham.testkit.RandomMatrices;
import org.portham.testkit.SampledNetworks;

class ResponseTest {
  private static final Portham PORTHAM =
      Portham.load()
          .withRegularizer("response")
          .withBudget(new Budget(Budget.DEFAULT.iterations(), Duration.ofDays(1)));

  /** Passive around its resonance at one unit, but not at the one thirty units up. */
  private static LinearSystem twoResonances(SystemKind.Ports ports, double unit) {
    Matrix a =
        Matrix.blockDiagonal(
            Matrix.of(new double[] {-0.2, 1}, new double[] {-1, -0.2}),
            Matrix.of(new double[] {-1, 30}, new double[] {-30, -1}));
    Matrix b =
        Matrix.of(
            new double[] {1, 0}, new double[] {0, 0.2}, new double[] {1, 1}, new double[] {0, 0});
    Matrix c = Matrix.of(new double[] {0.1, 0, -2, 0}, new double[] {0, 0.05, -1, 0});
    return new Model(a.times(unit), b, c.times(unit), Matrix.diagonal(0.3, 0.2))
        .withKind(SystemKind.IMPEDANCE.withPorts(ports));
  }

  private static double change(LinearSystem original, Repair repair, Band band) {
    List<Double> hertz =
        SampledNetworks.linear(band.from() / (2 * Math.PI), band.to() / (2 * Math.PI), 101);
    Samples before = PORTHAM.sampling().of(original, hertz);
    Samples after = PORTHAM.sampling().of(repair.system(), hertz);
    double sum = 0;
    for (int k = 0; k < hertz.size(); k++) {
      sum = Math.hypot(sum, before.value(k).minus(after.value(k)).norm());
    }
    return sum / Math.sqrt(hertz.size());
  }

  @ParameterizedTest
  @CsvSource({
    "IMPEDANCE, 1, 0, 1", "IMPEDANCE, 1e10, 0, 1", "ADMITTANCE, 1e-3, 0, 1",
        "IMPEDANCE, 1, 0.05, 1",
    "SCATTERING, 1, 0, 1", "SCATTERING, 1e10, 0, 1", "SCATTERING, 1, 0.05, 1",
        "SCATTERING, 1e9, 0.05, 1e9"
  })
  void keepsTheBandBetterThanTheLeastH2Change(
      SystemKind.Ports ports, double scale, double margin, double unit) {
    LinearSystem system = twoResonances(ports, scale);
    Band band = new Band(0.5 * scale, 2 * scale);
    Portham portham = PORTHAM.withBand(band).withFrequencyUnit(unit);
    Repair repair = portham.passivate(system, margin);
    Model given = PORTHAM.conversions().convert(system).model();
    assertEquals(List.of(given.a(), given.b()), List.of(repair.model().a(), repair.model().b()));
    assertTrue(repair.margin().orElseThrow().xi() >= margin && repair.converged());
    double kept = change(system, repair, band);
    double other =
        change(system, portham.withRegularizer("output").passivate(system, margin), band);
    assertTrue(kept < 0.75 * other, kept + " against " + other);
    double where = repair.responseError().orElseThrow().frequency();
    assertTrue(where >= 0.999 * band.from() && where <= 1.001 * band.to());
  }

  /** The bound at which the search gives up must leave room for the dearest repair of all. */
  @Test
  void aNegativeResistanceBecomesAShortCircuit() {
    Model repaired = PORTHAM.passivate(Model.scalar(-1, 1, -1e-3, -1), 0).model();

    assertEquals(0, repaired.c().norm() + repaired.d().norm(), 0.01);
  }

  /**
   * From forces to positions, so the gain falls faster than a passive one can. Left to go on, the
   * cuts end at a change that is many times the response.
   */
  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void givesUpOnceItsChangeCostsMoreThanNoResponseAtAll(long seed) {
    RandomMatrices random = RandomMatrices.real(seed);
    Matrix mode = Matrix.of(new double[] {-0.01, 1}, new double[] {-1, -0.01});
    Model model =
        new Model(
            Matrix.blockDiagonal(mode, mode.times(1e4)),
            Matrix.diagonal(1, 0, 1, 0).times(random.gaussian(4, 2)),
            random.gaussian(2, 4).times(Matrix.diagonal(0, 1, 0, 1)),
            Matrix.zeros(2, 2));

    UnreliableResultException failure =
        assertThrows(UnreliableResultException.class, () -> PORTHAM.passivate(model, 0));

    assertTrue(failure.getMessage().contains("did not settle"), failure::getMessage);
  }

  /** Far from the band a change is nearly free, so cuts alone would not end. */
  @Test
  void servesManyPortsWithViolationsOutsideTheBand() {
    int m = 6;
    Matrix one = Matrix.identity(m);
    Matrix a =
        Matrix.blockDiagonal(
            Matrix.blocks(one.times(-0.02), one.times(2), one.times(-2), one.times(-0.02)),
            Matrix.blocks(one.times(-0.1), one.times(3), one.times(-3), one.times(-0.1)));
    Matrix b = one.above(one.times(0)).above(one).above(one.times(0));
    Matrix c = b.adjoint().plus(RandomMatrices.real(1).gaussian(m, 4 * m).times(0.2));
    Model model = new Model(a, b, c, one.times(0.3));
    Band band = new Band(0, 1);

    Repair repair = PORTHAM.withBand(band).passivate(model, 0);

    double kept = change(model, repair, band);
    double other = change(model, PORTHAM.withRegularizer("output").passivate(model, 0), band);
    assertTrue(kept < other / 5, kept + " against " + other);
  }

  /** At one frequency the nearest passive value is that with the real part zero. */
  @Test
  void movesAValueByNoMoreThanItsViolation() {
    Model model =
        new Model(Matrix.scalar(-1), Matrix.scalar(1), Matrix.scalar(-3), Matrix.scalar(1));
    Band dc = new Band(0, 1e-6);
    assertEquals(2, change(model, PORTHAM.withBand(dc).passivate(model, 0), dc), 0.01);
  }

  @Test
  void refusesWhatItCannotServe() {
    Model unstable =
        new Model(Matrix.scalar(1), Matrix.scalar(1), Matrix.scalar(1), Matrix.scalar(1));
    assertThrows(InvalidInputException.class, () -> PORTHAM.passivate(unstable, 0));
    assertThrows(InvalidInputException.class, () -> PORTHAM.withBand(new Band(2, 1)));
  }
}
