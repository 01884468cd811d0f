package org.portham.core.realization;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.portham.core.SimpleSolver.PORTHAM;

import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.portham.api.Certificate;
import org.portham.api.Description;
import org.portham.api.InvalidInputException;
import org.portham.api.Margin;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.Realization;
import org.portham.api.Verdict;
import org.portham.linalg.ejml.EjmlProvider;
import org.portham.testkit.Models;
import org.portham.testkit.RandomMatrices;

/** Models of margin zero, and hidden states. */
class BoundaryTest {
  private static final Model UNDAMPED = Models.massSpringChain(5, 1, 0, 0);
  private static final Matrix SECOND = Matrix.identity(2).column(1);

  private static Map<String, Model> models() {
    Model damped = Models.massSpringChain(8, 2, 0.3, 0);
    Model lossless = Model.ofSystemMatrix(RandomMatrices.complex(1).gaussian(9, 9).skewPart(), 7);
    Matrix loadAtTheEnd = Matrix.generate(10, 10, (i, j) -> i == 9 && j == 9 ? -1 : 0);
    return Map.of(
        "no feedthrough",
        damped,
        "no feedthrough at 10 GHz",
        new Model(damped.a().times(6e10), damped.b().times(6e10), damped.c(), damped.d()),
        "D of rank one",
        new Model(damped.a(), damped.b(), damped.c(), Matrix.diagonal(0.5, 0)),
        "undamped",
        UNDAMPED,
        "repeated undamped poles",
        Models.sideBySide(UNDAMPED, UNDAMPED),
        "complex and lossless",
        lossless,
        "lossless beside lossy",
        Models.sideBySide(
            Models.sideBySide(UNDAMPED, Model.scalar(0, 1, 3, 0)),
            Models.planted(4, 1, 0.1, RandomMatrices.real(2))),
        "lossless line with a load",
        new Model(UNDAMPED.a().plus(loadAtTheEnd), UNDAMPED.b(), UNDAMPED.c(), UNDAMPED.d()),
        "zero at one frequency",
        Models.planted(8, 2, 0, RandomMatrices.real(3)),
        "hidden integrator",
        new Model(Matrix.zeros(2, 2), SECOND, Matrix.of(new double[] {3, 1}), Matrix.scalar(2)));
  }

  @TestFactory
  Stream<DynamicTest> marginZeroStillGetsAPortHamiltonianForm() {
    return models().keySet().stream()
        .sorted()
        .flatMap(
            name ->
                Stream.of("ejml", "lapack")
                    .flatMap(
                        backend ->
                            Stream.of(false, true)
                                .map(
                                    skew ->
                                        DynamicTest.dynamicTest(
                                            name
                                                + (skew ? " in a skew basis on " : " on ")
                                                + backend,
                                            () -> {
                                              Model given = models().get(name);
                                              Model model =
                                                  skew
                                                      ? Models.inRandomBasis(
                                                          given, 10, RandomMatrices.real(4))
                                                      : given;
                                              Realization realization =
                                                  PORTHAM.withBackend(backend).realize(model);
                                              assertEquals(
                                                  Verdict.PASSIVE, realization.margin().verdict());
                                              assertEquals(0, realization.radius());
                                              assertTrue(
                                                  realization.transferError() <= 1e-9,
                                                  "transfer error " + realization.transferError());
                                              Matrix dissipation = realization.form().dissipation();
                                              Matrix real =
                                                  Matrix.blocks(
                                                      dissipation.realPart(),
                                                      dissipation.imaginaryPart().negate(),
                                                      dissipation.imaginaryPart(),
                                                      dissipation.realPart());
                                              assertTrue(
                                                  new EjmlProvider()
                                                          .symmetricEigenvalues(real)
                                                          .get(0)
                                                      >= -1e-14
                                                          * realization
                                                              .certificate()
                                                              .realized()
                                                              .systemMatrix()
                                                              .norm());
                                            }))));
  }

  @Test
  void aSlightViolationIsNotMistakenForRounding() {
    for (Model model : models().values()) {
      assertEquals(
          Verdict.NOT_PASSIVE, PORTHAM.check(model.shifted(1e-9)).verdict(), model::toString);
    }
  }

  @Test
  void fastPolesDoNotCloudTheVerdict() {
    Model model =
        new Model(
            Matrix.diagonal(-4e12, -1e12),
            SECOND,
            Matrix.of(new double[] {5, 3}),
            Matrix.scalar(0));
    assertEquals(Verdict.PASSIVE, PORTHAM.check(model).verdict());
    assertEquals(
        Verdict.NOT_PASSIVE,
        PORTHAM.check(new Model(model.a(), model.b(), model.c().negate(), model.d())).verdict());
  }

  @Test
  void anUncertainLimitDoesNotHideAClearViolation() {
    Matrix fast = Matrix.of(new double[] {1e-6, 1e10}, new double[] {-1e10, 1e-6});
    assertEquals(
        Verdict.NOT_PASSIVE,
        PORTHAM.check(new Model(fast, SECOND, SECOND.adjoint(), Matrix.scalar(-1e-7))).verdict());
    Model skew =
        Models.inRandomBasis(Model.ofMatrix(Matrix.diagonal(-1, -2)), 1e6, RandomMatrices.real(1));
    Model slightlyUnstable =
        Model.ofMatrix(Matrix.of(new double[] {1e-6, 1}, new double[] {-1, 1e-6}));
    assertEquals(
        Verdict.NOT_PASSIVE, PORTHAM.check(Models.sideBySide(slightlyUnstable, skew)).verdict());
  }

  @Test
  void aFastStateExcusesNothingInASlowOne() {
    assertThrows(
        InvalidInputException.class,
        () -> PORTHAM.realize(Model.ofMatrix(Matrix.diagonal(-1e10, 1e-5)), Matrix.identity(2)));
  }

  @Test
  void aResultDoesNotVerifyForANearbyModelThatIsNotPassive() {
    Certificate certificate = PORTHAM.realize(Model.scalar(-1, 1, 1, 0)).certificate();
    assertFalse(PORTHAM.verify(Model.scalar(-1, 1, 1, -1e-7), certificate).passed());
  }

  @Test
  void aLosslessDescriptorModelStaysPassive() {
    RandomMatrices random = RandomMatrices.real(1);
    Matrix basis = random.unitary(4);
    Matrix e =
        basis.times(Matrix.diagonal(1, 1e-3, 1e-6, 1e-6)).times(basis.adjoint()).hermitianPart();
    Matrix b = random.gaussian(4, 1);
    Description lossless =
        new Description.Descriptor(
            e, new Model(random.gaussian(4, 4).skewPart(), b, b.adjoint(), Matrix.scalar(0)));
    assertEquals(Verdict.PASSIVE, PORTHAM.check(PORTHAM.conversions().toModel(lossless)).verdict());
  }

  @Test
  void saysWhenAHiddenPoleIsTheLimit() {
    RandomMatrices random = RandomMatrices.real(1);
    Model unreachable =
        new Model(
            Matrix.diagonal(-0.25, -3), SECOND, Matrix.of(new double[] {1, 1}), Matrix.scalar(4));
    for (Model model :
        new Model[] {
          unreachable, unreachable.dual(), Models.inRandomBasis(unreachable, 10, random)
        }) {
      Margin margin = PORTHAM.margin(model);
      assertEquals(0.5, margin.xi(), 1e-12);
      assertTrue(margin.limitIsHidden());
    }
    assertFalse(PORTHAM.margin(Model.scalar(-0.25, 1, 1, 4)).limitIsHidden());
  }
}
