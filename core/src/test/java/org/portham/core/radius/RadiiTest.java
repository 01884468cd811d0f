package org.portham.core.radius;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.portham.core.SimpleSolver.PORTHAM;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.portham.api.Complex;
import org.portham.api.ExtremalSolutions;
import org.portham.api.InvalidInputException;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.NotPassiveException;
import org.portham.api.Radius;
import org.portham.api.Realization;
import org.portham.api.StorageForm;
import org.portham.api.StorageRadius;
import org.portham.api.Verdict;
import org.portham.linalg.ejml.EjmlProvider;
import org.portham.testkit.Models;
import org.portham.testkit.RandomMatrices;

class RadiiTest {

  @Property(seed = "31", tries = 40)
  void theRadiusAsGivenIsAttainedAndCertified(
      @ForAll long seed,
      @ForAll boolean complex,
      @ForAll @IntRange(max = 3) int ports,
      @ForAll boolean lapack) {
    Model model = strictlyPassive(seed, complex, ports);
    Radius radius = PORTHAM.withBackend(lapack ? "lapack" : "ejml").radius(model);
    assertEquals(
        radius.radius(), radius.perturbation().systemMatrix().norm(), 1e-12 * radius.radius());
    assertEquals(radius.radius(), radius.lower(), 2e-6 * radius.radius());
    Matrix x = radius.storage().orElseThrow();
    assertEquals(radius.radius(), PORTHAM.radius(model, x).radius(), 2e-6 * radius.radius());
    assertEquals(
        Verdict.STRICTLY_PASSIVE,
        PORTHAM.margin(perturbed(model, radius.perturbation(), 0.999)).verdict());
    Model beyond = perturbed(model, radius.perturbation(), 1 + 1e-5);
    assertTrue(lowestOfW(beyond, x) < 0);
    if (radius.frequency().isPresent()) {
      assertEquals(Verdict.NOT_PASSIVE, PORTHAM.margin(beyond).verdict());
    }
  }

  /** The paper prints the perturbation with the opposite sign, which moves W away from singular. */
  @Property(seed = "32", tries = 40)
  void theStorageRadiusIsAttainedAndLiesBetweenItsBounds(
      @ForAll long seed, @ForAll boolean complex, @ForAll @IntRange(max = 3) int ports) {
    Model model = strictlyPassive(seed, complex, ports);
    Matrix x = PORTHAM.realize(model).certificate().storage();
    StorageRadius radius = PORTHAM.radius(model, x);
    assertEquals(
        radius.radius(), radius.perturbation().systemMatrix().norm(), 1e-12 * radius.radius());
    assertEquals(model.isReal(), radius.perturbation().isReal());
    assertTrue(lowestOfW(perturbed(model, radius.perturbation(), 1 - 1e-6), x) > 0);
    assertTrue(lowestOfW(perturbed(model, radius.perturbation(), 1 + 1e-6), x) < 0);
    assertTrue(lowestOfW(perturbed(model, radius.perturbation(), -0.999), x) > 0);
    assertTrue(
        radius.lowerEstimate() <= radius.radius() * (1 + 1e-9)
            && radius.radius() <= radius.upperEstimate() * (1 + 1e-9),
        radius::toString);
    assertTrue(radius.radius() <= PORTHAM.radius(model).radius() * (1 + 1e-6));
  }

  @Property(seed = "33", tries = 25)
  void theRadiusOfTheOptimalRealizationIsHalfTheMargin(
      @ForAll long seed, @ForAll boolean complex, @ForAll @IntRange(max = 3) int ports) {
    Realization realization = PORTHAM.realize(strictlyPassive(seed, complex, ports));
    assertEquals(0.15, PORTHAM.radius(realization.certificate().realized()).radius(), 0.15e-6);
  }

  /** No single eigenvector need balance here, which the paper overlooks. */
  @Test
  void aMultipleTopEigenvalueStillGivesAPerturbation() {
    // W(X) = diag(8, 1/2): the two states alone would each give a radius of 1.
    Model model = Model.ofMatrix(Matrix.diagonal(-1, -1));
    Matrix x = Matrix.diagonal(4, 0.25);
    StorageRadius radius = PORTHAM.radius(model, x);
    assertEquals(8.0 / 17, radius.radius(), 1e-9);
    assertEquals(0, lowestOfW(perturbed(model, radius.perturbation(), 1), x), 1e-8);
  }

  /** The paper prints this perturbation without its minus sign. */
  @Test
  void theStabilityRadiusPutsAnEigenvalueOnTheAxis() {
    Matrix a =
        Matrix.complex(
            Matrix.of(new double[] {-2, 3}, new double[] {0, -2}), Matrix.diagonal(-7, -7));
    Radius radius = PORTHAM.radius(Model.ofMatrix(a));
    assertEquals(1, radius.radius(), 1e-8);
    assertEquals(-7, radius.frequency().orElseThrow(), 1e-3);
    Matrix singular =
        a.plus(radius.perturbation().a())
            .minus(Matrix.identity(2).times(new Complex(0, radius.frequency().orElseThrow())));
    assertEquals(
        0,
        singular
            .get(0, 0)
            .times(singular.get(1, 1))
            .minus(singular.get(0, 1).times(singular.get(1, 0)))
            .abs(),
        1e-12);
  }

  @Test
  void worksAtTwoHundredStatesAndInSiUnits() {
    RandomMatrices random = RandomMatrices.real(1);
    for (Model model :
        List.of(
            Models.inRandomBasis(Models.planted(200, 2, 0.1, random), 100, random),
            Models.rlcLine(10, 1.5),
            Models.resonances(6, 2, 6e10, 0.01, 0.2, random))) {
      Radius radius = PORTHAM.radius(model);
      assertTrue(
          radius.radius() <= PORTHAM.margin(model).radius() * (1 + 1e-6)
              && radius.work().eigenproblems() <= 15,
          radius::toString);
      assertEquals(
          radius.radius(),
          PORTHAM.radius(model, radius.storage().orElseThrow()).radius(),
          2e-6 * radius.radius());
    }
  }

  @Test
  void aModelWithoutMarginHasRadiusZeroAndOneThatIsNotPassiveHasNone() {
    assertEquals(0, PORTHAM.radius(Model.scalar(-1, 1, 1, 0)).radius());
    assertThrows(NotPassiveException.class, () -> PORTHAM.radius(Model.scalar(-1, 1, -3, 1)));
  }

  @Test
  void theCallersStorageMatrixGivesItsOwnForm() {
    // With X = 4 the new state is 2x, and the dissipation matrix is [3 0; 0 2].
    StorageForm result = PORTHAM.realize(Model.scalar(-3, 1, 4, 2), Matrix.scalar(4));
    assertEquals(Matrix.diagonal(3, 2), result.form().dissipation());
    assertEquals(2, result.radius(), 1e-11);
    for (double invalid : new double[] {-1, 1000}) {
      assertThrows(
          InvalidInputException.class,
          () -> PORTHAM.realize(Model.scalar(-3, 1, 4, 2), Matrix.scalar(invalid)));
    }
  }

  @Test
  void extremalSolutionsAreTheRootsOfTheRiccatiEquation() {
    // 2·(−a)·x·2d = (c − bx)² reads 8x = (6 − x)², with the roots 2 and 18.
    ExtremalSolutions solutions = PORTHAM.extremalSolutions(Model.scalar(-2, 1, 6, 1));
    assertEquals(2, solutions.least().real(0, 0), 1e-13);
    assertEquals(18, solutions.greatest().orElseThrow().real(0, 0), 1e-12);
    ExtremalSolutions hidden =
        PORTHAM.extremalSolutions(
            Models.sideBySide(Model.scalar(-2, 1, 6, 1), Model.ofMatrix(Matrix.scalar(-1))));
    assertFalse(hidden.greatest().isPresent());
    assertTrue(hidden.leastCondition() > 1e15);
  }

  /** Of margin 0.3. */
  private static Model strictlyPassive(long seed, boolean complex, int ports) {
    RandomMatrices random = complex ? RandomMatrices.complex(seed) : RandomMatrices.real(seed);
    Model any =
        Models.inRandomBasis(
            Model.ofSystemMatrix(random.gaussian(5 + ports, 5 + ports), 5), 10, random);
    return any.shifted(PORTHAM.margin(any).xi() - 0.3);
  }

  private static Model perturbed(Model model, Model change, double factor) {
    return Model.ofSystemMatrix(
        model.systemMatrix().plus(change.systemMatrix().times(factor)), model.states());
  }

  private static double lowestOfW(Model model, Matrix x) {
    Matrix w =
        Matrix.blockDiagonal(x, Matrix.identity(model.ports()))
            .times(model.systemMatrix())
            .hermitianPart();
    return 2
        * new EjmlProvider()
            .symmetricEigenvalues(
                Matrix.blocks(
                    w.realPart(), w.imaginaryPart().negate(), w.imaginaryPart(), w.realPart()))
            .get(0);
  }
}
