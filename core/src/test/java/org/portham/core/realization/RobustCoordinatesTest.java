package org.portham.core.realization;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.portham.api.Bracket;
import org.portham.api.Limit;
import org.portham.api.Model;
import org.portham.api.spi.Context;
import org.portham.core.algebra.Algebra;
import org.portham.linalg.ejml.EjmlProvider;
import org.portham.testkit.Models;
import org.portham.testkit.RandomMatrices;

class RobustCoordinatesTest {

  @ParameterizedTest
  @ValueSource(doubles = {0.3, -0.3, -5})
  void reachesAMarginOfEitherSign(double xi) {
    RandomMatrices random = RandomMatrices.real(1);
    Model model = Models.inRandomBasis(Models.planted(10, 2, xi, random), 100, random);
    Context context = new Context(new EjmlProvider());
    Bracket bracket = new Bracket(xi - 1e-9, xi, xi + 1e-9, new Limit.Frequency(1));
    Model found = new RobustCoordinates(model, bracket, context).find().coordinates().model();
    assertEquals(
        xi,
        2 * new Algebra(context.backend()).lowestEigenvalue(found.systemMatrix().hermitianPart()),
        1e-6 * Math.abs(xi));
  }
}
