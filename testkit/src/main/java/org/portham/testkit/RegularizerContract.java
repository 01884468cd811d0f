package org.portham.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.portham.testkit.Contracts.available;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.portham.api.Budget;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.Monitor;
import org.portham.api.SystemKind;
import org.portham.api.spi.Context;
import org.portham.api.spi.LinearAlgebraProvider;
import org.portham.api.spi.PassivityRadiusSolver;
import org.portham.api.spi.Regularizer;

/**
 * What every {@link Regularizer} must do, on each back end that the tests can load. They also need
 * a solver, such as portham-solvers-hec. It is tried on every kind that it says it repairs.
 */
public abstract class RegularizerContract {

  /** Forming W(X) rounds at the size of its terms, some dozens of times. */
  private static final double ROUNDING = 1e-14;

  /**
   * Enough steps to show that a search works, and no limit on time that a slow machine could hit.
   */
  private static final Budget BRIEF = new Budget(300, Duration.ofDays(1));

  private record Case(String name, Model model, SystemKind kind, double margin) {
    Case(String name, Model model, double margin) {
      this(name, model, SystemKind.IMPEDANCE, margin);
    }
  }

  protected RegularizerContract() {}

  protected abstract Regularizer regularizer();

  @Test
  public void isNamedAndSuitsSomeModel() {
    Contracts.assertNamed(regularizer());
    LinearAlgebraProvider backend = available(LinearAlgebraProvider.class).get(0);
    assertTrue(
        cases()
            .anyMatch(
                c ->
                    regularizer()
                        .whyUnsuitable(c.model, c.kind, c.margin, context(backend, BRIEF))
                        .isEmpty()));
  }

  @TestFactory
  public Stream<DynamicTest> returnsAModelThatItsStorageMatrixProves() {
    return available(LinearAlgebraProvider.class).stream()
        .flatMap(
            backend ->
                cases()
                    .map(
                        c ->
                            DynamicTest.dynamicTest(
                                c.name + " on " + backend.id(),
                                () -> check(c, context(backend, BRIEF)))));
  }

  /** A budget ends the search for a better repair, and not the duty to return one. */
  @TestFactory
  public Stream<DynamicTest> returnsOneEvenIfTheBudgetIsSpent() {
    LinearAlgebraProvider backend = available(LinearAlgebraProvider.class).get(0);
    Budget spent = new Budget(0, Duration.ZERO);
    return cases()
        .map(c -> DynamicTest.dynamicTest(c.name, () -> check(c, context(backend, spent))));
  }

  private void check(Case c, Context context) {
    LinearAlgebraProvider backend = context.backend();
    assumeTrue(
        regularizer().whyUnsuitable(c.model, c.kind, c.margin, context).isEmpty(),
        "the regularizer declines this model");
    Regularizer.Proposal proposal = regularizer().regularize(c.model, c.kind, c.margin, context);
    Model repaired = proposal.model();
    assertEquals(
        List.of(c.model.states(), c.model.ports()), List.of(repaired.states(), repaired.ports()));
    assertTrue(
        !c.model.isReal() || (repaired.isReal() && proposal.storage().isReal()),
        "a real model stays real");
    Matrix weight = Matrix.blockDiagonal(proposal.storage(), Matrix.identity(repaired.ports()));
    assertTrue(Contracts.isPositiveDefinite(weight, backend), "X is positive definite");
    if (!c.kind.hasPortHamiltonianForm()) {
      Matrix balance = energyBalance(c, repaired, proposal.storage());
      assertTrue(
          Contracts.isPositiveDefinite(balance.plusIdentity(ROUNDING * balance.norm()), backend),
          "X proves the margin");
      return;
    }
    Matrix w = weight.times(repaired.shifted(c.margin).systemMatrix()).hermitianPart();
    double rounding = ROUNDING * weight.norm() * repaired.systemMatrix().norm();
    assertTrue(
        Contracts.isPositiveDefinite(w.plusIdentity(rounding), backend), "W(X) reaches the margin");
    double reached = context(backend, BRIEF).margin(repaired).upper();
    assertTrue(
        reached >= c.margin * (1 - Context.DEFAULT_TOLERANCE),
        "the solver finds the margin " + reached);
  }

  /** The matrix of the model's kind that is semidefinite if X proves the margin. */
  private static Matrix energyBalance(Case c, Model model, Matrix x) {
    double rest = 1 - c.margin / 2;
    int n = model.states();
    int m = model.ports();
    Matrix ports = Matrix.identity(m);
    Matrix ofStates = x.times(model.a().beside(model.b()));
    Matrix ofPorts = model.c().beside(model.d());
    // Rows that enter by their squares go below the others, as in a Schur complement.
    Matrix upper =
        (c.kind.isDiscrete()
                ? x.times(rest).beside(Matrix.zeros(n, m))
                : ofStates.times(-2).minus(x.times(c.margin).beside(Matrix.zeros(n, m))))
            .above(
                c.kind.isScattering()
                    ? Matrix.zeros(m, n).beside(ports.times(rest))
                    : ofPorts.times(2).minus(Matrix.zeros(m, n).beside(ports.times(c.margin))))
            .hermitianPart();
    int states = c.kind.isDiscrete() ? n : 0;
    int count = states + (c.kind.isScattering() ? m : 0);
    Matrix squared = ofStates.above(ofPorts).block(n - states, 0, count, n + m);
    Matrix weights = Matrix.blockDiagonal(x, ports).block(n - states, n - states, count, count);
    return Matrix.blocks(upper, squared.adjoint(), squared, weights.times(rest));
  }

  private Stream<Case> cases() {
    return Stream.concat(impedances(), otherKinds()).filter(c -> regularizer().repairs(c.kind));
  }

  private static Stream<Case> otherKinds() {
    SystemKind waves = SystemKind.IMPEDANCE.withPorts(SystemKind.Ports.SCATTERING);
    SystemKind sampled = SystemKind.IMPEDANCE.withSampleTime(0.01);
    SystemKind sampledWaves = waves.withSampleTime(0.01);
    RandomMatrices real = RandomMatrices.real(3);
    RandomMatrices complex = RandomMatrices.complex(4);
    Model echo =
        new Model(
            complex.unitary(3).times(0.8),
            complex.gaussian(3, 2),
            complex.gaussian(2, 3).times(0.2),
            Matrix.identity(2).times(0.5));
    Model taps =
        new Model(
            Matrix.generate(3, 3, (i, j) -> i == j + 1 ? 1 : 0),
            Matrix.identity(3).column(0),
            Matrix.of(new double[] {0.6, 0.3, -0.2}),
            Matrix.scalar(0.4));
    return Stream.of(
        new Case("scattering fit", Models.resonances(2, 2, 10, 0.05, 1, real), waves, 0.02),
        new Case(
            "gigahertz scattering fit", Models.resonances(2, 2, 6e10, 0.02, 1, real), waves, 0),
        new Case("unstable scattering model", Model.scalar(0.5, 1, 1, 0), waves, 0),
        new Case("complex discrete model", echo, sampled, 0.02),
        new Case("FIR impedance", taps, sampled, 0),
        new Case("discrete matrix alone", Model.ofMatrix(Models.grcar(4)), sampled, 0.1),
        new Case("complex discrete scattering model", echo, sampledWaves, 0),
        new Case("FIR filter", taps, sampledWaves, 0.02));
  }

  private static Stream<Case> impedances() {
    RandomMatrices real = RandomMatrices.real(1);
    RandomMatrices complex = RandomMatrices.complex(2);
    Model fit = Models.resonances(3, 2, 10, 0.05, 1.5, real);
    Matrix shift = Matrix.of(new double[] {0, 1}, new double[] {0, 0});
    return Stream.of(
        new Case("scalar", Model.scalar(-1, 1, -4, 1), 0),
        new Case("rational fit", fit, 0),
        new Case("rational fit with a margin", fit, 0.02),
        new Case(
            "complex fit in a skew basis",
            Models.inRandomBasis(Models.resonances(2, 2, 10, 0.05, 1.5, complex), 20, complex),
            0),
        new Case("gigahertz fit", Models.resonances(3, 2, 6e10, 0.02, 1.5, real), 0),
        new Case("tiny", Models.scaled(fit, 1e-9), 0),
        new Case("no feedthrough", new Model(fit.a(), fit.b(), fit.c(), fit.d().times(0)), 0),
        new Case("unstable", Models.planted(5, 2, -2, real), 0.1),
        new Case("matrix alone", Model.ofMatrix(Models.grcar(5)), 0),
        new Case("defective pole on the axis", Model.ofMatrix(shift), 0));
  }

  private static Context context(LinearAlgebraProvider backend, Budget budget) {
    return new Context(
        backend,
        Context.DEFAULT_TOLERANCE,
        Monitor.SILENT,
        budget,
        available(PassivityRadiusSolver.class).get(0)::solve);
  }
}
