package org.portham.regularizers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.portham.api.Budget;
import org.portham.api.Complex;
import org.portham.api.Convention;
import org.portham.api.InvalidInputException;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.Repair;
import org.portham.api.SystemKind;
import org.portham.api.UnreliableResultException;
import org.portham.core.Portham;
import org.portham.core.algebra.Algebra;
import org.portham.core.kinds.FrequencyUnit;
import org.portham.linalg.ejml.EjmlProvider;
import org.portham.testkit.Models;
import org.portham.testkit.RandomMatrices;

/** Repairs of scattering and discrete-time models, and in another unit of frequency. */
class KindsTest {
  private static final Duration DAY = Duration.ofDays(1);
  private static final Portham PORTHAM = Portham.load().withBudget(new Budget(600, DAY));
  private static final Algebra ALGEBRA = new Algebra(new EjmlProvider());

  private static final double PERIOD = 0.01;
  private static final SystemKind WAVES =
      SystemKind.IMPEDANCE.withPorts(SystemKind.Ports.SCATTERING);
  private static final SystemKind SAMPLED = SystemKind.IMPEDANCE.withSampleTime(PERIOD);
  private static final SystemKind SAMPLED_WAVES = WAVES.withSampleTime(PERIOD);
  private static final List<SystemKind> KINDS = List.of(WAVES, SAMPLED, SAMPLED_WAVES);

  /** One delay with a gain of 1.5. */
  private static final Model ECHO = Model.scalar(0, 1, 1.5, 0);

  @Property(seed = "31", tries = 12)
  void everyRepairHasItsMarginAndNearestIsNearest(
      @ForAll long seed,
      @ForAll @IntRange(min = 0, max = 2) int which,
      @ForAll boolean complex,
      @ForAll boolean strictly) {
    RandomMatrices random = complex ? RandomMatrices.complex(seed) : RandomMatrices.real(seed);
    SystemKind kind = KINDS.get(which);
    Matrix poles = random.unitary(3).times(0.7).plusIdentity(kind.isDiscrete() ? 0 : -1);
    Model model =
        new Model(
            poles, random.gaussian(3, 2), random.gaussian(2, 3), Matrix.identity(2).times(0.5));
    double margin = strictly ? 0.05 : 0;
    Portham brief = PORTHAM.withBudget(new Budget(80, DAY));
    List<Repair> repairs =
        Stream.of("shift", "frobenius", "nearest", "output")
            .map(id -> brief.withRegularizer(id).passivate(model.withKind(kind), margin))
            .toList();
    for (Repair repair : repairs) {
      assertEquals(kind, repair.system().kind());
      assertTrue(PORTHAM.margin(repair.system()).bracket().upper() >= margin, repair.method());
      assertEquals(kind, repair.margin().orElseThrow().convention().kind());
      assertEquals(model.isReal(), repair.model().isReal());
    }
    assertTrue(repairs.get(2).distance() <= repairs.get(1).distance());
    assertTrue(repairs.get(1).distance() <= repairs.get(0).distance());
    Model ofOutput = repairs.get(3).perturbation();
    assertEquals(0, ofOutput.a().norm() + ofOutput.b().norm() + ofOutput.d().norm());
  }

  /** The gain of 1.5 takes two steps through [A B; C D], so each shrinks by its root. */
  @Test
  void theShiftScalesADiscreteScatteringModel() {
    Model repaired = repair("shift", ECHO, SAMPLED_WAVES).model();
    assertEquals(1 / Math.sqrt(1.5), repaired.b().real(0, 0), 1e-7);
    assertEquals(Math.sqrt(1.5), repaired.c().real(0, 0), 1e-7);
  }

  @Test
  void frobeniusCutsOffOnlyTheSingularValuesAboveOne() {
    Model model = Model.ofMatrix(Matrix.diagonal(3, 0.5, -2));
    assertEquals(Math.sqrt(5), repair("frobenius", model, SAMPLED).distance(), 1e-9);
  }

  @Test
  void nearestFindsTheLeastChangeOfAScalarModel() {
    double golden = (Math.sqrt(5) - 1) / 2;
    Repair ofWaves = repair("nearest", Model.scalar(-1, 1, 2, 0), WAVES);
    assertEquals(golden * golden, ofWaves.distance(), 1e-6);
    Repair ofDelay = repair("nearest", Model.scalar(0, 1, 1, 0), SAMPLED);
    assertEquals(golden, ofDelay.distance(), 1e-6);
    assertTrue(ofWaves.converged() && ofDelay.converged());
  }

  /** The nearest has the triple eigenvalue one, and a distance of 5 is only a stationary point. */
  @Test
  void stabilizingMovesTheEigenvaluesIntoTheDisc() {
    Model model = Model.ofMatrix(Matrix.generate(3, 3, (i, j) -> 2));
    assertEquals(Math.sqrt(15), repair("nearest", model, SAMPLED).distance(), 1e-3);
    Repair inside =
        PORTHAM.passivate(Model.ofMatrix(Matrix.diagonal(-2, 0.1)).withKind(SAMPLED), 0.5);
    assertEquals(
        0.75,
        ALGEBRA.eigenvalues(inside.model().a()).stream()
            .mapToDouble(Complex::abs)
            .max()
            .orElseThrow(),
        1e-5);
  }

  @Test
  void aDoubleAccumulatorIsNotLeftOnTheCircle() {
    for (double step : new double[] {1, 0.01, 1e-9}) {
      Model model = Model.ofMatrix(Matrix.of(new double[] {1, step}, new double[] {0, 1}));
      Repair repair = repair("shift", model, SAMPLED);
      assertTrue(repair.model().a().real(0, 0) < 1 && repair.distance() < 1e-6, repair::toString);
    }
    Model companion = Model.ofMatrix(Matrix.of(new double[] {2, -1}, new double[] {1, 0}));
    double distance = repair("shift", companion, SAMPLED).distance();
    assertTrue(distance > 0 && distance < 1e-4, "the distance is " + distance);
  }

  @Test
  void theErrorsOfADiscreteModelAreThoseOnTheUnitCircle() {
    Repair ofOutput = repair("output", ECHO, SAMPLED_WAVES);
    assertEquals(0.5, ofOutput.h2Error().orElseThrow(), 1e-5);
    assertEquals(1.0 / 3, ofOutput.responseError().orElseThrow().relative(), 1e-5);
    // 0.5 + 1/z is lowest at the Nyquist frequency, and a change of D has a finite H2 norm.
    Repair raised = repair("feedthrough", Model.scalar(0, 1, 1, 0.5), SAMPLED);
    assertEquals(0.5, raised.h2Error().orElseThrow(), 1e-6);
    assertEquals(
        Math.PI / PERIOD, raised.responseError().orElseThrow().frequency(), 0.1 * Math.PI / PERIOD);
  }

  /** With the pole at 1/2 the peak is 2c, and the H2 norm of a change of c is 2/√3 times that. */
  @Test
  void outputWeighsByTheDiscreteGramian() {
    Repair repair = repair("output", Model.scalar(0.5, 1, 1, 0), SAMPLED_WAVES);
    assertEquals(0.5, repair.model().c().real(0, 0), 1e-5);
    assertEquals(1 / Math.sqrt(3), repair.h2Error().orElseThrow(), 1e-5);
    assertTrue(repair.converged());
  }

  @Test
  void outputServesAGigahertzFitInAnyUnit() {
    for (double top : new double[] {6, 6e5, 6e10}) {
      Model fit = Models.resonances(3, 2, top, 0.03, 1, RandomMatrices.real(1));
      Repair repair = repair("output", fit, WAVES);
      Repair slow = repair("output", new FrequencyUnit(top).measure(fit), WAVES);
      assertTrue(repair.converged());
      double error = slow.h2Error().orElseThrow();
      assertEquals(error, repair.h2Error().orElseThrow() / Math.sqrt(top), 1e-3 * error);
    }
  }

  /** D is unitary, so the model is on the boundary at infinite frequency whatever C is. */
  @Test
  void outputRepairsALosslessNonReciprocalModelWithAWrongOutput() {
    RandomMatrices random = RandomMatrices.real(2);
    Matrix b = random.gaussian(4, 3);
    Matrix d = random.unitary(3);
    Matrix a = random.gaussian(4, 4).skewPart().minus(b.times(b.adjoint()).times(0.5));
    Matrix c = d.times(b.adjoint()).negate();
    assertFalse(repair("output", new Model(a, b, c, d), WAVES).changed());
    Matrix fault = random.gaussian(3, 4).times(0.02);
    Repair repair = repair("output", new Model(a, b, c.plus(fault), d), WAVES);
    // The Gramian is I, and undoing the fault is one repair.
    assertTrue(
        repair.converged() && repair.h2Error().orElseThrow() < fault.norm(), repair::toString);
    assertEquals(d, repair.model().d());
  }

  @Test
  void aPassiveModelComesBackUnchanged() {
    Model delays =
        new Model(
            Matrix.generate(20, 20, (i, j) -> i == j + 1 ? 1 : 0),
            Matrix.identity(20).column(0),
            Matrix.identity(20).column(19).adjoint().times(0.9),
            Matrix.scalar(0));
    Model bothEnds =
        new Model(
            Matrix.diagonal(1, -1),
            Matrix.generate(2, 1, (i, j) -> 1),
            Matrix.of(new double[] {1, -1}),
            Matrix.scalar(2));
    assertSame(delays, repair("nearest", delays, SAMPLED_WAVES).model());
    assertSame(bothEnds, repair("nearest", bothEnds, SAMPLED).model());
    assertFalse(repair("feedthrough", Model.scalar(-1, 1, -2, 1), WAVES).changed());
    // Its margin is 2(1 − 0.9^(1/21)), or 0.010009.
    assertFalse(PORTHAM.passivate(delays.withKind(SAMPLED_WAVES), 0.01).changed());
    assertTrue(
        PORTHAM
            .withRegularizer("shift")
            .passivate(delays.withKind(SAMPLED_WAVES), 0.0101)
            .changed());
  }

  /** It is passive, but at most up to the rounding of a storage matrix. */
  @Test
  void aFilterWithAPeakGainOfOneKeepsItsResponseInAnyUnits() {
    int changed = 0;
    for (double rate : new double[] {1e-5, 1, 6e9, 1e11}) {
      Model filter = butterworth(7, rate);
      for (String id : List.of("frobenius", "nearest")) {
        Repair repair = repair(id, filter, WAVES);
        double moved = repair.responseError().orElseThrow().relative();
        assertTrue(moved < 1e-9, id + " at " + rate + ": " + moved);
        assertTrue(repair.converged());
        changed += repair.changed() ? 1 : 0;
      }
    }
    assertTrue(changed > 0, "no case needed the repair");
  }

  /** The stop band of (1 + 1/z)⁸/256 ends in a zero, against which any change would be large. */
  @Test
  void aChangeOfWavesIsNotJudgedByADeepStopBand() {
    double[] taps = {8, 28, 56, 70, 56, 28, 8, 1};
    double gain = (1 + 1e-9) / 256;
    Model filter =
        new Model(
            Matrix.generate(8, 8, (i, j) -> i == j + 1 ? 1 : 0),
            Matrix.identity(8).column(0),
            Matrix.of(taps).times(gain),
            Matrix.scalar(gain));
    Repair repair = repair("output", filter, SAMPLED_WAVES);
    double most = Math.sqrt(8) * repair.distance() / 1e-6;
    assertTrue(
        repair.changed() && repair.responseError().orElseThrow().relative() <= most,
        () -> "" + repair.responseError());
  }

  /** In companion form, with a peak gain of one. */
  private static Model butterworth(int order, double rate) {
    double[] rising = new double[order];
    double step = Math.PI / (2 * order);
    Arrays.setAll(
        rising, k -> k == 0 ? 1 : rising[k - 1] * Math.cos((k - 1) * step) / Math.sin(k * step));
    Matrix a =
        Matrix.generate(
            order, order, (i, j) -> i == 0 ? -rising[order - 1 - j] : i == j + 1 ? 1 : 0);
    Matrix each = Matrix.identity(order);
    return new Model(
        a.times(rate),
        each.column(0).times(rate),
        each.column(order - 1).adjoint(),
        Matrix.scalar(0));
  }

  /** Each response runs round a circle, which has to be moved into the unit disc. */
  @Test
  void feedthroughMovesTheWavesNoFurtherThanItMust() {
    for (double rate : new double[] {1e-6, 1, 1e10}) {
      Repair repair = repair("feedthrough", Model.scalar(-rate, rate, 1.5, 0), WAVES);
      assertEquals(-0.5, repair.model().d().real(0, 0), 1e-4);
      assertEquals(Math.abs(repair.perturbation().d().real(0, 0)), repair.distance(), 1e-15);
      assertTrue(repair.converged());
    }
    Matrix one = Matrix.scalar(1);
    Model turned = new Model(one.times(0), one, one.times(0.6), one.times(new Complex(0.3, 0.4)));
    Repair repair = repair("feedthrough", turned, SAMPLED_WAVES);
    assertEquals(0, repair.model().d().get(0, 0).minus(new Complex(0.24, 0.32)).abs(), 1e-3);
    assertEquals(0.1, repair.distance(), 1e-4);
  }

  /** The response runs round a circle of radius 1 − loss, so only D within that loss will do. */
  @Test
  void feedthroughFindsTheFewDThatMendANearlyLosslessModel() {
    for (double loss : new double[] {1e-6, 1e-8}) {
      Repair repair = repair("feedthrough", Model.scalar(-1, 1, 2 * (1 - loss), 0), WAVES);
      assertEquals(loss - 1, repair.model().d().real(0, 0), loss);
      assertRefused("feedthrough", Model.scalar(-1, 1, 2 * (1 + loss), 0), WAVES, "no D leaves");
    }
    // D = −1 mends it and leaves no room for a proof, which is no reason to deny that it exists.
    assertThrows(
        UnreliableResultException.class,
        () -> repair("feedthrough", Model.scalar(-1, 1, 2, 0), WAVES));
  }

  @Test
  void aMethodThatCannotServeSaysSoAndNamesOneThatCan() {
    assertRefused("feedthrough", ECHO, SAMPLED_WAVES, "no D leaves the gain below one");
    assertRefused("feedthrough", Model.scalar(-1, 1, 2.002, -1), WAVES, "no D leaves the gain");
    assertRefused("response", ECHO, SAMPLED_WAVES, "does not repair discrete-time scattering");
    assertRefused("output", Model.scalar(-1, 1, 1, 1.5), WAVES, "gain 1.5");
    assertRefused("output", Model.scalar(-1.5, 1, 1, 1), SAMPLED, "modulus 1.5");
    assertRefused("output", Model.scalar(0, 1, 1, 0), SAMPLED, "not above zero");
    assertThrows(InvalidInputException.class, () -> PORTHAM.passivate(ECHO.withKind(SAMPLED), 2));
  }

  @Test
  void aRepairInAUnitIsThatOfTheModelInTheUnit() {
    FrequencyUnit unit = new FrequencyUnit(1e9);
    Model fit = Models.resonances(2, 2, 6e10, 0.05, 1.5, RandomMatrices.real(1));
    for (SystemKind kind : List.of(SystemKind.IMPEDANCE, WAVES)) {
      for (String id : List.of("shift", "output")) {
        Portham method = PORTHAM.withRegularizer(id);
        Repair expected = method.passivate(unit.measure(fit).withKind(kind), 0.01);
        Repair repair = method.withFrequencyUnit(1e9).passivate(fit.withKind(kind), 0.01);
        assertEquals(expected.distance(), repair.distance(), 1e-9 * expected.distance());
        assertEquals(new Convention(kind, 1e9), repair.convention());
        assertTrue(method.withFrequencyUnit(1e9).margin(repair.system()).bracket().upper() >= 0.01);
        assertEquals(id.equals("output"), repair.model().a().equals(fit.a()));
      }
    }
  }

  /** With the X that it brought, a margin that the model has exactly needs no search. */
  @Test
  void aModelWithExactlyTheMarginKeepsItsOwnStorageMatrix() {
    Matrix x = Matrix.scalar(4);
    Repair repair = PORTHAM.passivate(Model.scalar(-1, 1, 4, 0.25).withStorage(x), 0.5);
    assertFalse(repair.changed());
    assertEquals(x, repair.storage());
  }

  private static Repair repair(String method, Model model, SystemKind kind) {
    return PORTHAM.withRegularizer(method).passivate(model.withKind(kind), 0);
  }

  private static void assertRefused(String method, Model model, SystemKind kind, String reason) {
    String message =
        assertThrows(InvalidInputException.class, () -> repair(method, model, kind)).getMessage();
    assertTrue(message.contains(reason) && message.contains("'nearest'"), message);
  }
}
