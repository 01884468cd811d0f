package org.portham.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.portham.api.Certificate;
import org.portham.api.Margin;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.NotPassiveException;
import org.portham.api.Realization;
import org.portham.api.Verdict;
import org.portham.core.Portham;
import org.portham.linalg.lapack.LapackProvider;
import org.portham.testkit.Models;
import org.portham.testkit.RandomMatrices;

class RealizationTest {
  private static final Portham PORTHAM = Portham.load();

  private final RandomMatrices random = RandomMatrices.real(1);
  private final Model planted = Models.planted(12, 2, 0.1, random);
  private final Model skewed = Models.inRandomBasis(planted, 30, random);

  /** The paper gives the radius as Ξ. */
  @Test
  void theBestRadiusIsHalfTheMargin() {
    Realization realization = PORTHAM.realize(skewed);
    assertEquals(0.05, realization.radius(), 0.05e-6);
    assertEquals(
        realization.radius(),
        new LapackProvider().symmetricEigenvalues(realization.form().dissipation()).get(0),
        1e-9);
    // The perturbation −r·I of 𝒮, which is the shift by 2r, ends passivity as soon as r > Ξ/2.
    Model realized = realization.certificate().realized();
    assertEquals(Verdict.STRICTLY_PASSIVE, PORTHAM.margin(realized.shifted(2 * 0.0499)).verdict());
    assertEquals(Verdict.NOT_PASSIVE, PORTHAM.margin(realized.shifted(2 * 0.0501)).verdict());
  }

  /** The paper prints {T⁻¹AT, BT, T⁻¹C, D}. */
  @Test
  void theNewStateIsTTimesTheOld() {
    Realization realization = PORTHAM.realize(skewed);
    Certificate certificate = realization.certificate();
    Matrix t = certificate.transformation();
    assertClose(t.times(skewed.a()), certificate.realized().a().times(t));
    assertClose(t.times(skewed.b()), certificate.realized().b());
    assertClose(skewed.c(), certificate.realized().c().times(t));
    assertClose(t.adjoint().times(t), certificate.storage());
    var values = new LapackProvider().svd(t).values();
    assertEquals(
        values.get(0) / values.get(11), realization.condition(), 1e-9 * realization.condition());
  }

  @Test
  void aModelThatIsNotPassiveHasNone() {
    assertEquals(
        -0.1,
        assertThrows(NotPassiveException.class, () -> PORTHAM.realize(skewed.shifted(0.2)))
            .margin()
            .xi(),
        1e-9);
  }

  @Test
  void aLargeModelTakesOneEigenproblemAndOneRiccatiSolveOnLapack() {
    Margin margin =
        PORTHAM
            .realize(Models.inRandomBasis(Models.planted(150, 3, 0.05, random), 100, random))
            .margin();
    assertEquals(
        "hec lapack 1 1",
        margin.solver()
            + " "
            + margin.backend()
            + " "
            + margin.work().eigenproblems()
            + " "
            + margin.work().riccatiSolves());
    assertEquals("ejml", PORTHAM.margin(planted).backend());
  }

  @Test
  void anIllConditionedBasisCostsOnlyWhatItsEntriesLost() {
    Margin margin = PORTHAM.margin(Models.inRandomBasis(planted, 1e6, random));
    assertEquals(0.1, margin.xi(), 10 * margin.sensitivity());
    assertTrue(margin.sensitivity() < 1e-5 && margin.bracket().width() <= 1e-9, margin::toString);
  }

  @TestFactory
  Stream<DynamicTest> hardModelsReachTheirRadiusAndAllSolversAgree() {
    Matrix jordan = Matrix.generate(4, 4, (i, j) -> i == j ? -1 : j == i + 1 ? 1 : 0);
    double[] grading = new double[41];
    Arrays.setAll(grading, k -> k == 40 ? 1 : Math.pow(2.5, k - 20));
    Matrix chain = Models.massSpringChain(20, 1, 0.3, 0.1).systemMatrix();
    double[] units = {1, 1e9, 1e-9};
    Model threePort = Models.planted(8, 3, 0.1, random);
    Model fast = Models.planted(6, 1, 0.5, random);
    Map<String, Model> models =
        Map.of(
            "basis of condition 1e6", Models.inRandomBasis(planted, 1e6, random),
            "long chain", Models.massSpringChain(40, 2, 0.25, 0.1),
            "graded chain",
                Model.ofSystemMatrix(
                    chain.scale(grading, Arrays.stream(grading).map(g -> 1 / g).toArray()), 40),
            "gigahertz fit", Models.resonances(15, 3, 6e10, 1e-2, 0.2, random),
            "narrow resonances", Models.resonances(8, 2, 1e3, 1e-7, 0.1, RandomMatrices.complex(2)),
            "defective pole",
                new Model(
                    jordan,
                    Matrix.identity(4).column(3),
                    Matrix.generate(1, 4, (i, j) -> 1),
                    Matrix.scalar(12)),
            "hidden triple pole",
                Models.sideBySide(
                    planted, Model.ofMatrix(jordan.block(0, 0, 3, 3).plusIdentity(0.98))),
            "frequency, pole and D tie",
                Models.sideBySide(
                    Models.sideBySide(planted, Model.scalar(-0.05, 1, 1, 5)),
                    Model.scalar(-3, 2, 5, 0.05)),
            "poles over twelve decades",
                Models.sideBySide(
                    planted,
                    new Model(fast.a().times(1e12), fast.b().times(1e12), fast.c(), fast.d())),
            "ports in different units",
                new Model(
                    threePort.a(),
                    threePort.b().times(Matrix.diagonal(units)),
                    Matrix.diagonal(units).times(threePort.c()),
                    threePort.d().scale(units, units)));
    return models.keySet().stream()
        .sorted()
        .flatMap(
            name ->
                Stream.of("ejml", "lapack")
                    .map(
                        backend ->
                            DynamicTest.dynamicTest(
                                name + " on " + backend,
                                () -> {
                                  Portham portham = PORTHAM.withBackend(backend);
                                  Realization realization = portham.realize(models.get(name));
                                  double xi = realization.margin().xi();
                                  assertEquals(xi / 2, realization.radius(), 1e-6 * xi / 2);
                                  assertEquals(
                                      xi,
                                      portham.withSolver("bisection").margin(models.get(name)).xi(),
                                      1e-8 * xi);
                                  assertEquals(
                                      xi,
                                      portham.withSolver("improved").margin(models.get(name)).xi(),
                                      1e-8 * xi);
                                })));
  }

  private static void assertClose(Matrix expected, Matrix actual) {
    assertEquals(0, expected.minus(actual).norm(), 1e-13 * expected.norm());
  }
}
