package org.portham.core.modal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.portham.api.Complex;
import org.portham.api.Margin;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.Monitor;
import org.portham.api.SystemKind;
import org.portham.api.spi.Context;
import org.portham.core.Portham;
import org.portham.core.SimpleSolver;
import org.portham.core.algebra.Algebra;
import org.portham.core.coordinates.PreparedModel;
import org.portham.core.kinds.Waves;
import org.portham.core.margin.MarginProblem;
import org.portham.core.modal.IntervalProof.Finding;
import org.portham.core.modal.ModalForm.Mode;
import org.portham.core.popov.PopovFunction;
import org.portham.core.response.Contour;
import org.portham.core.response.FrequencyResponse;
import org.portham.linalg.ejml.EjmlProvider;
import org.portham.testkit.KnownMargin;
import org.portham.testkit.Models;
import org.portham.testkit.RandomMatrices;
import org.portham.testkit.internal.HardModels;
import org.portham.testkit.internal.physical.Family;

/** The proof against the Hamiltonian test, on models so small that it would never be chosen. */
class IntervalProofTest {
  private static final Portham PORTHAM = SimpleSolver.PORTHAM.withMonitor(Monitor.SILENT);
  private static final long SUMS = 20_000;

  /** Levels this share to either side of Ξ test a bracket of the default width. */
  private static final double CLOSE = 5e-9;

  @Property(seed = "15", tries = 60)
  void decidesAsTheHamiltonianDoesOnEveryGenerator(
      @ForAll long seed,
      @ForAll boolean complex,
      @ForAll @IntRange(min = 0, max = 5) int generator,
      @ForAll @IntRange(min = -10, max = 10) int decades) {
    RandomMatrices random = complex ? RandomMatrices.complex(seed) : RandomMatrices.real(seed);
    Model model =
        switch (generator) {
          case 0 -> Models.inRandomBasis(Models.planted(12, 3, 0.1, random), 100, random);
          case 1 -> Models.withMixedPorts(Models.planted(9, 2, -0.3, random), random);
          case 2 -> Models.resonances(6, 2, 6e10, 1e-2, 0.3, random);
          case 3 -> Models.rlcLine(5, random.uniform(0.5, 5));
          case 4 -> Models.massSpringChain(6, 2, random.uniform(0.1, 0.3), 0.02);
          default -> Waves.embed(contraction(random));
        };
    assertEquals(Set.of(), gaveWay(Models.scaled(model, Math.pow(10, decades))));
  }

  @Test
  void neverContradictsTheHamiltonianOnHardModelsAndKnownMargins() {
    Map<String, Model> models = new HashMap<>(HardModels.all());
    KnownMargin.all().forEach(known -> models.put(known.name(), known.model()));
    models.values().removeIf(model -> model.states() == 0 || model.ports() == 0);
    Set<String> undecided = new TreeSet<>(models.keySet());
    undecided.removeIf(name -> gaveWay(models.get(name)).isEmpty());
    // Each has a defective pole, or the margin zero.
    assertEquals(
        Set.of("defective pole", "hidden defective pole", "hidden triple pole", "no feedthrough"),
        undecided);
  }

  @ParameterizedTest
  @EnumSource(Family.class)
  void neverContradictsTheHamiltonianOnPhysicalModels(Family family) {
    int decided = 0;
    for (int seed = 0; seed < 4; seed++) {
      Model model = PORTHAM.conversions().convert(family.generate(seed).description()).model();
      Margin margin = PORTHAM.margin(model);
      double step =
          Math.max(
              Math.abs(margin.xi()) / 1000,
              1e-4 * model.d().norm() + 1e6 * margin.bracket().width());
      decided += 2 - gaveWay(model, margin, step).size();
    }
    assertTrue(decided >= 4, decided + " of 8 levels");
  }

  /** Re T = 1 − depth·σ²/(σ² + (ω − ω₀)²) is negative on a band of width 2σ if the depth is two. */
  @Property(seed = "16", tries = 20)
  void findsADipOfOneBillionthAndProvesItsShallowTwin(@ForAll long seed, @ForAll boolean complex) {
    RandomMatrices random = complex ? RandomMatrices.complex(seed) : RandomMatrices.real(seed);
    double omega = random.uniform(0.5, 2);
    double sigma = 5e-10;
    for (double depth : new double[] {2, 0.9}) {
      Matrix b = Matrix.of(new double[] {Math.sqrt(2 * depth * sigma)}, new double[] {0});
      Model notch =
          new Model(
              Matrix.of(new double[] {-sigma, omega}, new double[] {-omega, -sigma}),
              b,
              b.adjoint().negate(),
              Matrix.scalar(1));
      Model model =
          Models.inRandomBasis(
              Models.withMixedPorts(
                  Models.sideBySide(Models.planted(8, 2, 0.1, random), notch), random),
              3,
              random);
      Context context = context();
      IntervalProof proof =
          diagonalized(model, context)
              .orElseThrow()
              .proof(Inequality.ofImpedance(0), SUMS, context);
      assertEquals(depth > 1 ? Finding.VIOLATED : Finding.PROVED, proof.decide().finding());
      assertEquals(depth < 1, MarginProblem.of(model, context).crossings(0).isClear());
      List<IntervalProof.Violation> bands = proof.violations(List.of()).orElseThrow();
      assertEquals(depth < 1 ? 0 : complex ? 2 : 1, bands.size());
      for (IntervalProof.Violation band : bands) {
        assertEquals(omega, Math.abs(band.dips().get(0)), sigma);
        assertEquals(2 * sigma, band.to() - band.from(), sigma / 100);
      }
    }
  }

  @Property(seed = "17", tries = 20)
  void decidesWavesAsTheirPowerPortsDo(@ForAll long seed, @ForAll boolean complex) {
    Model waves = contraction(complex ? RandomMatrices.complex(seed) : RandomMatrices.real(seed));
    Margin margin = PORTHAM.margin(Waves.embed(waves));
    Context context = context();
    Diagonalization form = diagonalized(waves, context).orElseThrow();
    double step = CLOSE * Math.abs(margin.xi());
    assertEquals(
        Finding.PROVED,
        form.proof(Inequality.ofScattering(margin.bracket().lower() - step), SUMS, context)
            .decide()
            .finding());
    assertEquals(
        Finding.VIOLATED,
        form.proof(Inequality.ofScattering(margin.xi() + step), SUMS, context).decide().finding());
  }

  /** A pole beside z = −1 or z = 1 sends the other of the two to infinity. */
  @Property(seed = "23", tries = 30)
  void decidesOnTheCircleAsTheCayleyTransformDoes(
      @ForAll long seed, @ForAll boolean complex, @ForAll boolean waves, @ForAll boolean negated) {
    RandomMatrices random = complex ? RandomMatrices.complex(seed) : RandomMatrices.real(seed);
    Matrix a =
        Matrix.blockDiagonal(random.unitary(7).times(0.7), Matrix.scalar(negated ? -0.9 : 0.9));
    Model model =
        Models.inRandomBasis(
            new Model(
                a,
                random.gaussian(8, 2).times(0.2),
                random.gaussian(2, 8).times(0.2),
                Matrix.identity(2).times(0.4)),
            30,
            random);
    SystemKind kind =
        SystemKind.IMPEDANCE
            .withSampleTime(1)
            .withPorts(waves ? SystemKind.Ports.SCATTERING : SystemKind.Ports.IMPEDANCE);
    Margin margin = PORTHAM.margin(model.withKind(kind));
    Context context = context();
    Diagonalization form = diagonalized(model, context).orElseThrow();
    FrequencyResponse response =
        PreparedModel.of(waves ? Waves.embed(model) : model, context).response();
    PopovFunction popov = new PopovFunction(response, Contour.CIRCLE, context);
    double ceiling = Contour.CIRCLE.level(response.poles().outermost().orElseThrow().value());
    for (int side : new int[] {-1, 1}) {
      double level =
          Math.min(
              margin.xi() + side * (CLOSE * Math.abs(margin.xi()) + margin.bracket().width()),
              ceiling - CLOSE * Math.abs(ceiling));
      double xi = 2 * (1 - (1 - level / 2));
      IntervalProof.Decision decision =
          form.decide(
              waves ? Inequality.ofScattering(xi) : Inequality.ofImpedance(xi),
              Contour.CIRCLE,
              SUMS,
              context);
      assertEquals(xi < margin.xi() ? Finding.PROVED : Finding.VIOLATED, decision.finding());
      assertEquals(xi > margin.xi(), popov.at(xi, decision.omega()).isNegative());
    }
  }

  @Test
  void residuesThatCancelCostFewIntervalsUntilRoundingHidesTheirSum() {
    Context context = context();
    assertEquals(Finding.PROVED, nearlyDouble(1e-6, SUMS, context).decide().finding());
    assertTrue(context.work().intervals() < 200, context.work().toString());
    assertEquals(Finding.WITHIN_ROUNDING, nearlyDouble(1e-15, SUMS, context).decide().finding());
  }

  @Test
  void givesWayWhenItsSumsAreUsedUp() {
    IntervalProof proof = nearlyDouble(1e-6, 10, context());
    assertEquals(Finding.TOO_LONG, proof.decide().finding());
    assertEquals(Optional.empty(), proof.violations(List.of()));
  }

  /** 1 − 2/(s + 1) + 3/s has the real part (ω² − 1)/(ω² + 1), and its negative the other band. */
  @Test
  void findsBandsFromAPoleOnTheAxisAndToInfinity() {
    List<Mode> modes =
        List.of(
            new Mode(new Complex(-1, 0), Matrix.scalar(-2)),
            new Mode(new Complex(0, 0), Matrix.scalar(3)));
    ModalForm form = ModalForm.real(modes, Matrix.scalar(1));
    for (int sign : new int[] {1, -1}) {
      List<IntervalProof.Violation> bands =
          IntervalProof.of(form, new Inequality(0, sign, 0, 0), SUMS, context())
              .violations(List.of())
              .orElseThrow();
      assertEquals(1, bands.size());
      assertEquals(sign > 0 ? 0 : 1, bands.get(0).from(), 1e-12);
      assertEquals(sign > 0 ? 1 : Double.POSITIVE_INFINITY, bands.get(0).to(), 1e-12);
    }
  }

  /** With the curvature −1/2, S = 1 + F = 2(s + zero)/(s + 1), whose modulus is at least two. */
  @ParameterizedTest
  @CsvSource({"3, 0", "-3, -1"})
  void theWindingCountsUnstableZeros(double zero, int turns) {
    ModalForm form =
        ModalForm.real(
            List.of(new Mode(new Complex(-1, 0), Matrix.identity(2).times(2 * (zero - 1)))),
            Matrix.identity(2));
    Inequality outside = new Inequality(0, 1, 0, -0.5);
    assertEquals(
        Finding.PROVED, IntervalProof.of(form, outside, SUMS, context()).decide().finding());
    assertEquals(2 * turns, Winding.of(form, outside, SUMS, context()).orElseThrow());
  }

  /** 1 + 1/((s + 1)(s + 1 + gap)), whose real part is above 7/8. */
  private static IntervalProof nearlyDouble(double gap, long sums, Context context) {
    List<Mode> modes =
        List.of(
            new Mode(new Complex(-1, 0), Matrix.scalar(1 / gap)),
            new Mode(new Complex(-1 - gap, 0), Matrix.scalar(-1 / gap)));
    return IntervalProof.of(
        ModalForm.real(modes, Matrix.scalar(1)), Inequality.ofImpedance(0), sums, context);
  }

  private static Set<String> gaveWay(Model model) {
    Margin margin = PORTHAM.margin(model);
    return gaveWay(model, margin, CLOSE * Math.abs(margin.xi()) + margin.bracket().width());
  }

  /** The sides of Ξ on which the proof has no answer. An answer must be the Hamiltonian's. */
  private static Set<String> gaveWay(Model model, Margin margin, double step) {
    Context context = context();
    MarginProblem problem = MarginProblem.of(model, context);
    Optional<Diagonalization> form =
        diagonalized(model, context).flatMap(Diagonalization::sharpened);
    Set<String> sides = new TreeSet<>();
    for (double level : new double[] {margin.xi() - step, margin.xi() + step}) {
      double xi = Math.min(level, problem.justBelow(problem.ceiling()));
      Optional<IntervalProof.Decision> decision =
          form.map(modal -> modal.proof(Inequality.ofImpedance(xi), SUMS, context).decide());
      switch (decision.map(IntervalProof.Decision::finding).orElse(Finding.WITHIN_ROUNDING)) {
        case PROVED ->
            assertTrue(
                xi <= margin.bracket().upper() && problem.crossings(xi).isClear(), "proved " + xi);
        case VIOLATED -> {
          assertFalse(
              problem.gamma(xi, decision.orElseThrow().omega()).isPositive(), "violated " + xi);
          assertFalse(problem.crossings(xi).isClear(), "violated " + xi);
        }
        default -> sides.add(level < margin.xi() ? "below" : "above");
      }
    }
    return sides;
  }

  /** A stable scattering model whose gain may be a little above or below one. */
  private static Model contraction(RandomMatrices random) {
    Model model = Models.planted(8, 2, 0.8, random);
    return new Model(
        model.a(), model.b().times(0.6), random.gaussian(2, 8).times(0.2), model.d().times(0.3));
  }

  private static Optional<Diagonalization> diagonalized(Model model, Context context) {
    return Diagonalization.of(PreparedModel.of(model, context).response(), Algebra.of(context));
  }

  private static Context context() {
    return new Context(new EjmlProvider());
  }
}
