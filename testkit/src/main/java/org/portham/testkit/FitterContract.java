package org.portham.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.portham.testkit.SampledNetworks.line;
import static org.portham.testkit.SampledNetworks.linear;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.portham.api.Budget;
import org.portham.api.Complex;
import org.portham.api.Description.PolesAndResidues;
import org.portham.api.FitGoal;
import org.portham.api.Matrix;
import org.portham.api.Monitor;
import org.portham.api.Samples;
import org.portham.api.SystemKind;
import org.portham.api.spi.Context;
import org.portham.api.spi.Fitter;
import org.portham.api.spi.LinearAlgebraProvider;

/** What every {@link Fitter} must do, on each back end that the tests can load. */
public abstract class FitterContract {

  /** No limit on time that a slow machine could hit. */
  private static final Budget AMPLE = new Budget(20_000, Duration.ofDays(1));

  private static final Samples LINE = line(linear(1e7, 2e9, 60), 5e-10, 65, 0.02);

  /** Some samples, and the relative error that any sound fitter reaches on them. */
  private record Case(String name, Samples samples, FitGoal goal, double mostError) {}

  protected FitterContract() {}

  protected abstract Fitter fitter();

  @Test
  public void isNamed() {
    Contracts.assertNamed(fitter());
  }

  @TestFactory
  public Stream<DynamicTest> returnsARealStablePassiveModelNearTheSamples() {
    return backends().stream()
        .flatMap(
            backend ->
                cases()
                    .map(
                        c ->
                            DynamicTest.dynamicTest(
                                c.name + " on " + backend.id(), () -> check(c, backend))));
  }

  @Test
  public void returnsAPassiveModelWithoutAnyBudget() {
    Context context = context(backends().get(0), new Budget(0, Duration.ZERO), Monitor.SILENT);
    Fitter.Proposal proposal = fitter().fit(LINE, FitGoal.DEFAULT, context);
    assertRealAndStable(proposal.model());
    assertPassive(proposal.model(), LINE.kind(), context.backend());
  }

  @Test
  public void keepsTheGainOfAnAmplifierIfPassivityIsNotWanted() {
    Samples amplifier = SampledNetworks.scaled(LINE, 10);
    Context context = context(backends().get(0), AMPLE, Monitor.SILENT);
    PolesAndResidues model =
        fitter().fit(amplifier, FitGoal.DEFAULT.withoutPassivity(), context).model();
    assertRealAndStable(model);
    assertTrue(relativeError(model, amplifier) < 0.01);
  }

  @Test
  public void stopsWhenCancelled() {
    Context context = context(backends().get(0), AMPLE, Contracts.CANCELLING);
    assertThrows(CancellationException.class, () -> fitter().fit(LINE, FitGoal.DEFAULT, context));
  }

  private static Stream<Case> cases() {
    Samples capacitor =
        SampledNetworks.seriesRlc(SampledNetworks.logarithmic(1e3, 1e9, 61), 0.02, 1e-9, 1e-7);
    SystemKind admittance = SystemKind.IMPEDANCE.withPorts(SystemKind.Ports.ADMITTANCE);
    return Stream.of(
        new Case("a line", LINE, FitGoal.DEFAULT, 0.01),
        new Case("too few poles", LINE, FitGoal.ofOrder(3), 1),
        new Case("from 0 Hz", line(linear(0, 1e9, 41), 5e-10, 40, 0), FitGoal.DEFAULT, 0.01),
        new Case("noise", SampledNetworks.noisy(LINE, 0.01, 1), FitGoal.DEFAULT, 0.03),
        new Case("gain above one", SampledNetworks.scaled(LINE, 1.05), FitGoal.ofOrder(10), 0.06),
        new Case("one sample", LINE.within(0, 1e7), FitGoal.DEFAULT, 1),
        new Case("Z over six decades", capacitor, FitGoal.DEFAULT, 0.01),
        new Case("Y over six decades", capacitor.withKind(admittance), FitGoal.DEFAULT, 0.01));
  }

  private void check(Case c, LinearAlgebraProvider backend) {
    Fitter.Proposal proposal =
        fitter().fit(c.samples, c.goal, context(backend, AMPLE, Monitor.SILENT));
    PolesAndResidues model = proposal.model();
    assertTrue(model.poles().size() <= c.goal.mostPoles().orElse(Integer.MAX_VALUE), "the order");
    assertRealAndStable(model);
    assertRealAndStable(proposal.unconstrained());
    assertPassive(model, c.samples.kind(), backend);
    double error = relativeError(model, c.samples);
    assertTrue(error <= c.mostError, "the relative error is " + error);
  }

  private static void assertRealAndStable(PolesAndResidues model) {
    assertTrue(model.isProper() && model.d().isReal(), "D must be real, with no term in s");
    int k = 0;
    while (k < model.poles().size()) {
      Complex pole = model.poles().get(k);
      int partner = pole.imaginary() == 0 ? k : k + 1;
      assertTrue(pole.real() < 0, "an unstable pole");
      assertEquals(0, model.poles().get(partner).minus(pole.conjugate()).abs(), "its conjugate");
      Matrix residue = model.residues().get(k);
      Matrix conjugate = Matrix.complex(residue.realPart(), residue.imaginaryPart().negate());
      assertEquals(0, model.residues().get(partner).minus(conjugate).norm(), "its residue");
      k = partner + 1;
    }
  }

  /** On a grid that is dense around each pole. Portham itself proves it for all frequencies. */
  private static void assertPassive(
      PolesAndResidues model, SystemKind kind, LinearAlgebraProvider backend) {
    List<Double> omegas = new ArrayList<>(SampledNetworks.logarithmic(1e-3, 1e18, 400));
    omegas.add(0.0);
    for (Complex pole : model.poles()) {
      linear(-1.5, 1.5, 41).forEach(t -> omegas.add(pole.imaginary() + pole.real() * Math.tan(t)));
    }
    for (double omega : omegas) {
      Matrix value = SampledNetworks.valueOf(model, omega);
      Matrix slack =
          (kind.isScattering() ? value.adjoint().times(value).negate().plusIdentity(1) : value)
              .hermitianPart();
      assertTrue(
          Contracts.isPositiveDefinite(slack, backend), "not passive at " + omega + " rad/s");
    }
  }

  private static double relativeError(PolesAndResidues model, Samples samples) {
    double sum = 0;
    for (int k = 0; k < samples.size(); k++) {
      Matrix error =
          SampledNetworks.valueOf(model, 2 * Math.PI * samples.hertz(k)).minus(samples.value(k));
      sum = Math.hypot(sum, error.norm() / samples.value(k).norm());
    }
    return sum / Math.sqrt(samples.size());
  }

  private static Context context(LinearAlgebraProvider backend, Budget budget, Monitor monitor) {
    return new Context(
        backend,
        Context.DEFAULT_TOLERANCE,
        monitor,
        budget,
        (model, context) -> {
          throw new IllegalStateException("This contract gives a fitter no solver");
        });
  }

  private static List<LinearAlgebraProvider> backends() {
    return Contracts.available(LinearAlgebraProvider.class);
  }
}
