package org.portham.fitter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;
import static org.portham.testkit.SampledNetworks.line;
import static org.portham.testkit.SampledNetworks.linear;
import static org.portham.testkit.SampledNetworks.logarithmic;
import static org.portham.testkit.SampledNetworks.noisy;
import static org.portham.testkit.SampledNetworks.twoPort;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.portham.api.Budget;
import org.portham.api.Complex;
import org.portham.api.Description.PolesAndResidues;
import org.portham.api.FitGoal;
import org.portham.api.FitResult;
import org.portham.api.FitResult.Ending;
import org.portham.api.Matrix;
import org.portham.api.Monitor;
import org.portham.api.Samples;
import org.portham.api.SystemKind.Ports;
import org.portham.api.Verdict;
import org.portham.api.spi.Context;
import org.portham.api.spi.Fitter;
import org.portham.core.Portham;
import org.portham.linalg.ejml.EjmlProvider;
import org.portham.testkit.FitterContract;
import org.portham.testkit.RandomMatrices;
import org.portham.testkit.SampledNetworks;

class VectorFitterTest extends FitterContract {
  private static final Budget UNTIMED = new Budget(Budget.DEFAULT.iterations(), Duration.ofDays(1));
  private static final Portham PORTHAM = Portham.load().withBudget(UNTIMED);
  private static final Complex ONE = new Complex(1, 0);
  private static final Complex ZERO = new Complex(0, 0);

  @Override
  protected Fitter fitter() {
    return new VectorFitter();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1, 1e12})
  void findsThePolesOfARationalFunctionInAnyUnit(double unit) {
    Complex pair = new Complex(-0.2, 3).times(unit);
    Matrix strength = Matrix.of(new double[] {0.1, 0.05}, new double[] {0.05, -0.02}).times(unit);
    PolesAndResidues exact =
        new PolesAndResidues(
            List.of(new Complex(-unit, 0), pair, pair.conjugate()),
            List.of(Matrix.diagonal(0.3 * unit, -0.2 * unit), strength, strength),
            Matrix.diagonal(0.1, 0.2));
    FitResult fit =
        PORTHAM.fit(
            SampledNetworks.of(
                Ports.SCATTERING,
                linear(0.01 * unit, unit, 50),
                s -> SampledNetworks.valueOf(exact, s.imaginary())),
            FitGoal.DEFAULT.withError(1e-8));
    assertEquals(Ending.ERROR_REACHED, fit.ending());
    assertEquals(3, fit.order());
    assertEquals(0, fit.model().poles().get(1).minus(pair).abs(), 1e-7 * unit);
  }

  @Test
  void usesNoMorePolesThanTheErrorNeeds() {
    Samples samples = line(linear(1e7, 4e9, 150), 1e-9, 60, 0.02);
    FitResult fit = PORTHAM.fit(samples);
    assertEquals(Ending.ERROR_REACHED, fit.ending());
    assertTrue(PORTHAM.fit(samples, FitGoal.ofOrder(fit.order() - 3)).error().rms() > 1e-3);
    assertEquals(Verdict.STRICTLY_PASSIVE, PORTHAM.check(fit.system()).verdict());
  }

  @Test
  void climbsThroughThePlateauOfALongDelay() {
    FitResult fit = PORTHAM.fit(line(linear(1e7, 4e9, 200), 8e-9, 50, 0.01));
    assertEquals(Ending.ERROR_REACHED, fit.ending());
    assertTrue(fit.order() > 60, "32 periods take two poles each");
  }

  @Test
  void stopsAtTheNoiseAndSeesThroughItToAReciprocalDevice() {
    Samples clean = line(linear(1e7, 1e9, 300), 3e-10, 70, 0.1);
    FitResult fit = PORTHAM.fit(noisy(clean, 0.01, 2));
    assertEquals(Ending.NO_GAIN, fit.ending());
    assertEquals(0.01, fit.error().rms(), 0.001);
    assertTrue(fit.order() <= 8, "order " + fit.order());
    assertTrue(fit.reciprocal());
  }

  @Test
  void anIsolatorStaysOne() {
    FitResult fit =
        PORTHAM.fit(
            SampledNetworks.of(
                Ports.SCATTERING,
                linear(0.01, 1, 40),
                s -> twoPort(ZERO, ZERO, ONE.minus(s).over(ONE.plus(s)), ZERO)));
    assertFalse(fit.reciprocal());
    assertEquals(1, fit.order());
    assertEquals(Ending.ERROR_REACHED, fit.ending());
  }

  @Test
  void keepsALosslessDcSampleFarBetterThanTheRest() {
    FitResult fit = PORTHAM.fit(line(linear(0, 2e9, 101), 1e-9, 60, 0.05), FitGoal.ofOrder(10));
    assertTrue(fit.error().atDc().orElseThrow() < 1e-3 * fit.error().rms(), fit.error().toString());
  }

  /** The best passive fit of the constant 1.1 is the constant one. */
  @Test
  void reachesTheFloorWhereThatIsPossible() {
    FitResult fit =
        PORTHAM.fit(
            SampledNetworks.of(Ports.SCATTERING, linear(1, 9, 30), s -> Matrix.scalar(1.1)));
    assertEquals(0.1, fit.floor(), 1e-14);
    assertEquals(0.1, fit.error().rms(), 0.004);
    assertEquals(0, fit.order());
  }

  @Test
  void fitsEachPortByItsOwnSizeWhereTheyDriftApartByManyDecades() {
    Samples samples =
        SampledNetworks.of(
            Ports.ADMITTANCE,
            logarithmic(10, 1e10, 91),
            s -> {
              Complex link = ONE.over(ONE.plus(s.times(1e-3)));
              Complex coil = ONE.over(new Complex(0.01, 0).plus(s.times(1e-8)));
              return twoPort(
                  link.plus(s.times(1e-9)), link.times(-1), link.times(-1), link.plus(coil));
            });
    FitResult fit = PORTHAM.fit(samples);
    assertEquals(Ending.ERROR_REACHED, fit.ending());
    Complex small = SampledNetworks.valueOf(fit.model(), 2 * Math.PI * 1e10).get(1, 1);
    assertEquals(1, small.over(samples.entry(90, 1, 1)).real(), 0.01);
  }

  @Test
  void fitsALosslessImpedance() {
    Samples samples = SampledNetworks.seriesRlc(logarithmic(10, 1e10, 91), 0, 1e-6, 1e-9);
    FitResult fit = PORTHAM.fit(samples);
    assertEquals(Ending.ERROR_REACHED, fit.ending());
    assertTrue(fit.order() <= 4, "order " + fit.order());
  }

  /** Every singular value is above one at every sample, which takes cuts in all directions. */
  @Test
  void manyLosslessPortsWithAGainErrorEndNearTheFloor() {
    Matrix direction = RandomMatrices.real(3).gaussian(12, 1);
    Matrix mode = direction.times(direction.adjoint()).times(Math.pow(direction.norm(), -2));
    Samples clean =
        SampledNetworks.of(
            Ports.SCATTERING,
            linear(0.01, 1, 60),
            s -> mode.times(ONE.over(ONE.plus(s))).times(-2).plusIdentity(1).times(1.002));
    FitResult fit = PORTHAM.fit(noisy(clean, 1e-3, 4), FitGoal.ofOrder(4));
    assertTrue(fit.error().rms() < 1.1 * Math.hypot(1e-3, 0.002 / Math.sqrt(12)));
  }

  /** Resonances of rank one, some just above the band, on a capacitance and a coil at each port. */
  @Test
  void fitsTheImpedanceOfAPlaneWithManyPorts() {
    FitResult fit = PORTHAM.fit(plane(), FitGoal.DEFAULT.withError(5e-4));

    assertEquals(Ending.ERROR_REACHED, fit.ending(), fit.error().toString());
  }

  @Test
  void aPhaseOfTheWrongSignEndsTheSearchEarly() {
    Samples advance =
        SampledNetworks.of(
            Ports.SCATTERING,
            linear(0.01, 10, 1000),
            s ->
                Matrix.scalar(0.9)
                    .times(new Complex(Math.cos(s.imaginary()), Math.sin(s.imaginary()))));

    FitResult fit = PORTHAM.withBudget(new Budget(300, Duration.ofDays(1))).fit(advance);

    assertEquals(Ending.NO_GAIN, fit.ending());
    assertTrue(fit.order() <= 2, "order " + fit.order());
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void goesThroughAHandfulOfSamples(int count) {
    FitResult fit = PORTHAM.fit(line(linear(1e9, 3e9, count), 2e-10, 55, 0.02));

    assertEquals(Ending.ERROR_REACHED, fit.ending());
  }

  @Test
  void aSmallBudgetGivesAWorseModelThatIsStillProved() {
    Samples samples = line(linear(1e7, 4e9, 100), 2e-9, 60, 0.02);
    FitResult fit = PORTHAM.withBudget(new Budget(40, Duration.ofDays(1))).fit(samples);
    assertEquals(Ending.BUDGET, fit.ending());
    assertTrue(fit.passive() && fit.order() > 0 && fit.error().rms() > 1e-3);
  }

  /**
   * Many poles fit an advance on a narrow band by a huge gain outside it, and enforcement in haste
   * leaves next to nothing of that fit. Spent iterations stand in for the clock, since the fitter
   * sees only the share of the budget that is used.
   */
  @Test
  void fallsBackOnFewerPolesWhenItsBudgetRunsOutDuringEnforcement() {
    Samples advance =
        SampledNetworks.of(
            Ports.SCATTERING,
            linear(1e9, 1.05e9, 30),
            s -> {
              double phase = 1e-9 * s.imaginary();
              Complex pass = new Complex(Math.cos(phase), Math.sin(phase)).times(0.9);
              return twoPort(pass.times(0.1), pass, pass, pass.times(-0.1));
            });

    Fitter.Proposal proposal = fitter().fit(advance, FitGoal.ofOrder(24), spentAt("enforcing"));

    assertFalse(proposal.finished());
    PolesAndResidues model = proposal.model();
    assertEquals(Verdict.STRICTLY_PASSIVE, PORTHAM.check(model.withKind(advance.kind())).verdict());
    for (int k = 0; k < advance.size(); k++) {
      Matrix value = SampledNetworks.valueOf(model, 2 * Math.PI * advance.hertz(k));
      assertEquals(0, value.minus(advance.value(k)).norm(), 0.3 * advance.value(k).norm());
    }
  }

  /** More poles than three samples need fit them to rounding, where cuts make no headway. */
  @ParameterizedTest
  @ValueSource(longs = {7, 8})
  void abandonsCutsThatMakeNoHeadway(long seed) {
    RandomMatrices random = RandomMatrices.real(seed);
    Matrix gyrator = random.gaussian(3, 3).skewPart();
    Matrix shape = random.gaussian(3, 2);
    Matrix residue = shape.times(shape.adjoint());
    Samples few =
        SampledNetworks.of(
            Ports.ADMITTANCE,
            logarithmic(1e7, 1e11, 3),
            s -> gyrator.plus(residue.times(ONE.over(ONE.plus(s.times(1e-9))))));
    Monitor impatient =
        new Monitor() {
          @Override
          public void progress(String activity) {
            assertNotEquals("enforcing passivity, round 80", activity);
          }
        };

    FitResult fit = PORTHAM.withBackend("ejml").withMonitor(impatient).fit(few, FitGoal.ofOrder(9));

    assertTrue(fit.passive());
    assertEquals(0, fit.error().rms(), 1e-8);
  }

  /** A context whose budget runs out as soon as this activity is reported. */
  private static Context spentAt(String activity) {
    AtomicReference<Context> context = new AtomicReference<>();
    Monitor spending =
        new Monitor() {
          @Override
          public void progress(String reported) {
            while (reported.startsWith(activity) && context.get().budgetUsed() < 1) {
              context.get().count(Context.Step.ITERATION);
            }
          }
        };
    context.set(
        new Context(
            new EjmlProvider(),
            Context.DEFAULT_TOLERANCE,
            spending,
            UNTIMED,
            (model, stage) -> fail("a fitter needs no solver")));
    return context.get();
  }

  private static Samples plane() {
    int ports = 8;
    Matrix places = RandomMatrices.real(1).gaussian(ports, 2).times(Math.PI);
    return SampledNetworks.of(
        Ports.IMPEDANCE,
        logarithmic(1e4, 2e9, 300),
        s -> {
          double skin = 1e-7 * Math.sqrt(s.abs() / 2);
          Matrix z =
              Matrix.identity(ports).times(new Complex(2e-3 + skin, skin).plus(s.times(1e-10)));
          for (int mode = 0; mode < 36; mode++) {
            int along = mode / 6;
            int across = mode % 6;
            Matrix shape =
                Matrix.generate(
                    ports,
                    1,
                    (i, j) ->
                        Math.cos(along * places.real(i, 0)) * Math.cos(across * places.real(i, 1)));
            double omega = 2 * Math.PI * Math.hypot(7e8 * along, 9e8 * across);
            Complex rate =
                s.plus(new Complex(1e3 + 0.02 * omega, 0)).plus(ONE.over(s).times(omega * omega));
            z =
                z.plus(
                    shape
                        .times(shape.adjoint())
                        .times(
                            ONE.over(
                                rate.times(2e-9 / (along > 0 ? 2 : 1) / (across > 0 ? 2 : 1)))));
          }
          return z;
        });
  }
}
