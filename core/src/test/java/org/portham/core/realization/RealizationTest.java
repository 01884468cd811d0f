package org.portham.core.realization;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.portham.core.SimpleSolver.PORTHAM;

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
import org.portham.testkit.internal.HardModels;

class RealizationTest {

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
  void anIllConditionedBasisCostsOnlyWhatItsEntriesLost() {
    Margin margin = PORTHAM.margin(Models.inRandomBasis(planted, 1e6, random));
    assertEquals(0.1, margin.xi(), 10 * margin.sensitivity());
    assertTrue(margin.sensitivity() < 1e-5 && margin.bracket().width() <= 1e-9, margin::toString);
  }

  @TestFactory
  Stream<DynamicTest> hardModelsReachTheirRadius() {
    Map<String, Model> models = HardModels.all();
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
                                })));
  }

  private static void assertClose(Matrix expected, Matrix actual) {
    assertEquals(0, expected.minus(actual).norm(), 1e-13 * expected.norm());
  }
}
