package org.portham.core.storage.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.portham.api.Bracket;
import org.portham.api.Limit;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.spi.Context;
import org.portham.core.algebra.Algebra;
import org.portham.core.coordinates.Dissipation;
import org.portham.core.coordinates.PreparedModel;
import org.portham.linalg.ejml.EjmlProvider;
import org.portham.testkit.Models;
import org.portham.testkit.RandomMatrices;

class ExtendedSearchTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void reachesALevelJustBelowTheMarginOfEitherSign(boolean complex) {
    RandomMatrices random = complex ? RandomMatrices.complex(1) : RandomMatrices.real(1);
    for (double margin : new double[] {0.1, -0.3}) {
      Model model = Models.inRandomBasis(Models.planted(7, 2, margin, random), 30, random);
      Bracket bracket =
          new Bracket(margin - 1e-11, margin, margin + 1e-11, new Limit.Feedthrough());
      ExtendedCoordinates found =
          search(model).below(bracket, 1e-11, Matrix.identity(7)).orElseThrow();
      Algebra algebra = new Algebra(new EjmlProvider());
      assertTrue(new Dissipation(found.form(), algebra).exceeds(margin - 3e-11));
      assertTrue(new Dissipation(found.graded(1e-4).form(), algebra).exceeds(margin - 3e-11));
    }
  }

  @Test
  void findsNothingForAModelThatIsNotPassive() {
    Model model = Models.planted(7, 2, -1e-3, RandomMatrices.real(1));
    assertTrue(search(model).onBoundary(Matrix.identity(7)).isEmpty());
    assertTrue(search(model).ofKnown(Matrix.identity(7)).isEmpty());
  }

  @Test
  void findsTheOnlyStorageMatrixOfALosslessModel() {
    Matrix t =
        search(Models.massSpringChain(2, 1, 0, 0))
            .onBoundary(Matrix.identity(4))
            .orElseThrow()
            .transformation()
            .rounded();
    Matrix energy =
        Matrix.blockDiagonal(
            Matrix.of(new double[] {1, -1}, new double[] {-1, 2}), Matrix.identity(2));
    assertEquals(0, t.adjoint().times(t).minus(energy).norm(), 1e-11);
  }

  private static ExtendedSearch search(Model model) {
    Context context = new Context(new EjmlProvider());
    return new ExtendedSearch(PreparedModel.of(model, context), context);
  }
}
