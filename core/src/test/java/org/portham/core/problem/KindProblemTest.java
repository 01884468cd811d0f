package org.portham.core.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.portham.core.ModelsOfAnyKind.ALGEBRA;
import static org.portham.core.ModelsOfAnyKind.SAMPLE_TIME;
import static org.portham.core.ModelsOfAnyKind.declared;
import static org.portham.core.ModelsOfAnyKind.leastDissipation;
import static org.portham.core.SimpleSolver.PORTHAM;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.portham.api.Band;
import org.portham.api.Bracket;
import org.portham.api.Certificate;
import org.portham.api.InvalidInputException;
import org.portham.api.LinearSystem;
import org.portham.api.Margin;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.Realization;
import org.portham.api.StorageForm;
import org.portham.api.Verdict;
import org.portham.api.Verification;
import org.portham.core.kinds.FrequencyUnit;
import org.portham.core.kinds.Kind;
import org.portham.testkit.Models;
import org.portham.testkit.RandomMatrices;
import org.portham.testkit.internal.physical.Family;
import org.portham.testkit.internal.physical.Variant;

/** Ties the four kinds together through the Cayley transforms. */
class KindProblemTest {
  private static RandomMatrices random(long seed, boolean complex) {
    return complex ? RandomMatrices.complex(seed) : RandomMatrices.real(seed);
  }

  private static Model planted(Kind kind, int ports, double margin, RandomMatrices random) {
    Model boundary = Bilinear.to(kind, Models.planted(7, ports, 0, random));
    return Models.inRandomBasis(kind.unshifted(boundary, margin), 30, random);
  }

  @Property(seed = "21", tries = 60)
  void aPlantedMarginIsFoundAndReached(
      @ForAll Kind kind,
      @ForAll long seed,
      @ForAll boolean complex,
      @ForAll @IntRange(min = 1, max = 3) int ports,
      @ForAll @IntRange(min = -5, max = 0) int decade) {
    double margin = 0.7 * Math.pow(10, decade);
    Model model = planted(kind, ports, margin, random(seed, complex));
    LinearSystem system = declared(model, kind);
    Realization realization = PORTHAM.realize(system);
    assertEquals(margin, realization.margin().xi(), 1e-8 * margin + 1e-12);
    assertEquals(margin / 2, realization.radius(), 1e-6 * margin);
    Model realized = realization.certificate().realized();
    assertEquals(!complex, realized.isReal());
    // The textbook's inequality for X = I, on M_ξ at the radius that is claimed.
    Model shifted = kind.shifted(realized, 2 * realization.radius());
    assertTrue(leastDissipation(shifted, kind, Matrix.identity(7)) >= -1e-13);
    assertTrue(PORTHAM.verify(system, realization.certificate()).passed());
  }

  @Property(seed = "22", tries = 40)
  void aNegativeMarginIsFound(
      @ForAll Kind kind,
      @ForAll long seed,
      @ForAll boolean complex,
      @ForAll @IntRange(min = -7, max = 1) int decade) {
    double margin = -0.3 * Math.pow(10, decade);
    Margin found = PORTHAM.margin(declared(planted(kind, 2, margin, random(seed, complex)), kind));
    assertEquals(margin, found.xi(), -1e-8 * margin + 1e-12);
    assertEquals(Verdict.NOT_PASSIVE, found.verdict());
  }

  @Property(seed = "23", tries = 40)
  void theTransformsKeepTheBands(@ForAll Kind kind, @ForAll long seed, @ForAll boolean complex) {
    Model model = Models.planted(6, 2, -0.01, random(seed, complex));
    List<Band> expected = PORTHAM.check(model).bands();
    List<Band> bands = PORTHAM.check(declared(Bilinear.to(kind, model), kind)).bands();
    assertEquals(expected.size(), bands.size(), () -> expected + " and " + bands);
    DoubleUnaryOperator position =
        omega -> kind.isDiscrete() ? omega * SAMPLE_TIME : 2 * Math.atan(omega);
    for (int k = 0; k < bands.size(); k++) {
      assertEquals(
          2 * Math.atan(expected.get(k).from()), position.applyAsDouble(bands.get(k).from()), 1e-9);
      assertEquals(
          2 * Math.atan(expected.get(k).to()), position.applyAsDouble(bands.get(k).to()), 1e-9);
    }
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void aLosslessModelIsPassiveAndRealizedAtAnyRateOfSampling(Kind kind) {
    for (double rate : new double[] {1e-5, 1e-2, 1, 1e3}) {
      Model chain = Models.massSpringChain(4, 2, 0, 0);
      Model model = Bilinear.to(kind, new FrequencyUnit(1 / rate).measure(chain));
      Realization realization = PORTHAM.realize(declared(model, kind));
      assertEquals(Verdict.PASSIVE, realization.margin().verdict());
      Model realized = realization.certificate().realized();
      assertTrue(
          leastDissipation(realized, kind, Matrix.identity(8)) >= -1e-12 * Math.max(1, rate),
          "at " + rate);
      assertTrue(realization.transferError() <= 1e-6, "at " + rate);
    }
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void aGivenStorageMatrixServesEveryKind(Kind kind) {
    Model model = Bilinear.to(kind, Models.planted(5, 2, 0.2, RandomMatrices.real(4)));
    StorageForm form = PORTHAM.realize(declared(model, kind), Matrix.identity(5));
    Matrix identity = Matrix.identity(5);
    assertEquals(
        0,
        leastDissipation(kind.shifted(form.realized(), 2 * form.radius()), kind, identity),
        1e-10);
    assertThrows(
        InvalidInputException.class,
        () -> PORTHAM.realize(declared(model, kind), identity.times(1e4)));
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void verifyingFindsEachFalseClaim(Kind kind) {
    Model model = planted(kind, 2, 0.1, RandomMatrices.real(5));
    LinearSystem system = declared(model, kind);
    Certificate good = PORTHAM.realize(system).certificate();
    Bracket low = new Bracket(0.04, 0.04, 0.04, good.bracket().limit());
    assertEquals(
        List.of("radius", "optimality"), failed(system, claiming(good, 0.06, good.bracket())));
    assertEquals(List.of("upper-bound"), failed(system, claiming(good, 0.02, low)));
    Model other = new Model(model.a(), model.b(), model.c().times(1 - 1e-5), model.d());
    assertTrue(failed(declared(other, kind), good).contains("transfer-function"));
    Kind wrong = kind == Kind.DISCRETE ? Kind.SCATTERING : Kind.DISCRETE;
    assertEquals(List.of("kind"), failed(declared(model, wrong), good));
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void aDeficitIsCutOffByNoMoreThanItsSize(Kind kind) {
    Model model =
        kind.unshifted(
            Bilinear.to(kind, Models.planted(5, 2, 0, RandomMatrices.complex(6))), -1e-9);
    assertFalse(kind.dissipation(model, ALGEBRA).reachesWithinRounding(0));
    Model mended = kind.withoutDeficit(model, ALGEBRA);
    assertTrue(leastDissipation(mended, kind, Matrix.identity(5)) >= 0);
    assertEquals(0, mended.systemMatrix().minus(model.systemMatrix()).norm(), 1e-7);
  }

  @Test
  void theOtherKindsAreNamedOnlyIfTheyPass() {
    assertEquals(List.of(Kind.SCATTERING), otherKinds(Model.scalar(-2, 1, -1, 0)));
    assertEquals(List.of(Kind.DISCRETE), otherKinds(Model.scalar(0.5, 1, 1, 3)));
    assertEquals(List.of(Kind.DISCRETE_SCATTERING), otherKinds(Model.scalar(0.5, 1, 0.5, 0)));
    assertEquals(List.of(), otherKinds(Model.scalar(0.5, 1, 0.5 + 1e-9, 0)));
  }

  @ParameterizedTest
  @CsvSource({"SPRINGS, 106, 315565", "PORT_HAMILTONIAN, 101, 779604"})
  void aStiffModelThatWasSampledInEnergyCoordinatesKeepsThem(Family family, int seed, double rate) {
    Model form =
        PORTHAM
            .realize(family.generate(seed, Variant.PASSIVE).description())
            .certificate()
            .realized();
    Model sampled = Bilinear.to(Kind.DISCRETE, new FrequencyUnit(rate).measure(form));

    Realization realization = PORTHAM.realize(declared(sampled, Kind.DISCRETE));
    assertEquals(sampled, realization.certificate().realized());
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void aGyratorBesideAnIdleStateIsRealized(Kind kind) {
    Matrix d = Matrix.generate(2, 2, (i, j) -> j - i);
    Model model =
        new Model(
            Matrix.scalar(kind.isDiscrete() ? 0 : -1), Matrix.zeros(1, 2), Matrix.zeros(2, 1), d);

    assertEquals(0, PORTHAM.realize(declared(model, kind)).radius());
  }

  private static List<Kind> otherKinds(Model model) {
    return PORTHAM.otherKindsThatPass(model).stream().map(Kind::of).toList();
  }

  private static Certificate claiming(Certificate good, double radius, Bracket bracket) {
    return new Certificate(
        good.realized(),
        good.form(),
        good.transformation(),
        good.storage(),
        radius,
        bracket,
        true,
        good.convention(),
        good.e());
  }

  private static List<String> failed(LinearSystem system, Certificate certificate) {
    return PORTHAM.verify(system, certificate).checks().stream()
        .filter(check -> !check.passed())
        .map(Verification.Check::name)
        .toList();
  }
}
