package org.portham.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.portham.api.InvalidInputException;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.testkit.Models;
import org.portham.testkit.RandomMatrices;

class MinimalTest {
  private final List<String> warnings = new ArrayList<>();
  private final Conversions conversions = Responses.conversions(warnings);

  @ParameterizedTest
  @CsvSource({"4, false, 1", "4, true, 2", "12, false, 3", "12, true, 4", "50, false, 5"})
  void removesBothKindsInAnyBasis(int states, boolean complex, long seed) {
    RandomMatrices random = complex ? RandomMatrices.complex(seed) : RandomMatrices.real(seed);
    Model core = Models.planted(states, 2, 0.1, random);
    Model grown = withUnseen(withUnseen(core, 3, random).dual(), 2, random).dual();
    assertMinimal(states, core, Models.inRandomBasis(grown, 10, random), 1);
  }

  @ParameterizedTest
  @CsvSource({"1", "1e10"})
  void findsTheHalfThatTwoEqualModelsInParallelHide(double rate) {
    RandomMatrices random = RandomMatrices.real(6);
    Model one = Models.scaled(Models.planted(30, 1, 0.1, random), rate);
    Model both = Models.inRandomBasis(inParallel(one, one), 3, random);
    assertMinimal(30, both, both, rate);
  }

  @Test
  void removesStatesBesideUndampedPoles() {
    RandomMatrices random = RandomMatrices.real(8);
    Model chain = Models.massSpringChain(10, 1, 0, 0);
    Model grown = withUnseen(withUnseen(chain, 2, random).dual(), 2, random).dual();
    assertMinimal(20, chain, Models.inRandomBasis(grown, 1, random), 1);
  }

  @Test
  void cutsAJordanChainWhereItIsHidden() {
    Matrix a = Matrix.generate(6, 6, (i, j) -> i == j ? -1 : j == i + 1 ? 1 : 0);
    Model chain =
        new Model(
            a,
            Matrix.identity(6).column(3),
            Matrix.identity(6).column(1).adjoint(),
            Matrix.scalar(1));
    assertMinimal(3, chain, Models.inRandomBasis(chain, 2, RandomMatrices.real(7)), 1);
  }

  @Test
  void keepsWeakSlowAndCloseModes() {
    Matrix ones = Matrix.generate(4, 1, (i, j) -> 1);
    Matrix weak = Matrix.of(new double[] {1, 1, 1, 1e-8});
    for (Model model :
        List.of(
            new Model(Matrix.diagonal(-1, -2, -3, -4), ones, weak, Matrix.scalar(1)),
            new Model(Matrix.diagonal(-1, -2, -3, -1e15), ones, ones.adjoint(), Matrix.scalar(1)),
            inParallel(resonance(0.3, 6e10), resonance(0.4, 6e10 + 1)),
            Models.rlcLine(20, 1))) {
      assertSame(model, conversions.minimal(model));
    }
  }

  @Test
  void mayLeaveNoStateButNeedsPorts() {
    Model cancelling = inParallel(Model.scalar(-1, 1, 1, 1), Model.scalar(-1, 1, -1, 1));
    assertEquals(0, conversions.minimal(cancelling).states());
    assertThrows(
        InvalidInputException.class, () -> conversions.minimal(Model.ofMatrix(Matrix.scalar(1))));
  }

  private void assertMinimal(int states, Model reference, Model model, double rate) {
    Model minimal = conversions.minimal(model);
    assertEquals(states, minimal.states(), warnings::toString);
    assertEquals(model.isReal(), minimal.isReal());
    Responses.assertResponse(s -> Responses.at(reference, s), minimal, rate, 1e-10);
  }

  /** More states, which the others drive and nothing sees. */
  private static Model withUnseen(Model model, int count, RandomMatrices random) {
    int n = model.states();
    Model source = Models.planted(n + count, model.ports(), 0.1, random);
    return new Model(
        model.a().beside(Matrix.zeros(n, count)).above(source.a().block(n, 0, count, n + count)),
        model.b().above(source.b().block(n, 0, count, model.ports())),
        model.c().beside(Matrix.zeros(model.ports(), count)),
        model.d());
  }

  private static Model resonance(double damping, double omega) {
    Matrix port = Matrix.identity(2).column(0);
    Matrix a = Matrix.of(new double[] {-damping, omega}, new double[] {-omega, -damping});
    return new Model(a, port, port.adjoint(), Matrix.scalar(1));
  }

  private static Model inParallel(Model first, Model second) {
    return new Model(
        Matrix.blockDiagonal(first.a(), second.a()),
        first.b().above(second.b()),
        first.c().beside(second.c()),
        first.d().plus(second.d()));
  }
}
