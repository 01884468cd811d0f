package org.portham.core.algebra;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import org.junit.jupiter.api.Test;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.testkit.RandomMatrices;

class EmbeddingTest {
  private final RandomMatrices random = RandomMatrices.complex(1);
  private final Matrix a = random.gaussian(3, 4);
  private final Matrix b = random.gaussian(4, 2);

  @Test
  void replacesEachEntryByItsOwnBlock() {
    Matrix row = Matrix.complex(Matrix.of(new double[] {1, 3}), Matrix.of(new double[] {2, 4}));
    assertEquals(
        Matrix.of(new double[] {1, -2, 3, -4}, new double[] {2, 1, 4, 3}), Embedding.embed(row));
  }

  @Test
  void keepsProductsAndAdjoints() {
    assertClose(Embedding.embed(a.times(b)), Embedding.embed(a).times(Embedding.embed(b)));
    assertEquals(Embedding.embed(a.adjoint()), Embedding.embed(a).adjoint());
  }

  @Test
  void extractsTheNearestComplexMatrix() {
    assertEquals(a, Embedding.extract(Embedding.embed(a)));
    // [1 2; 6 5] is the block of 3 + 2i plus [−2 4; 4 2], which is orthogonal to every block.
    assertEquals(
        new Complex(3, 2),
        Embedding.extract(Matrix.of(new double[] {1, 2}, new double[] {6, 5})).get(0, 0));
  }

  @Test
  void actsOnAlternatingPartsAsTheMatrixDoesOnTheVector() {
    Matrix parts = RandomMatrices.real(2).gaussian(8, 2);
    assertClose(
        a.times(Embedding.fromEmbedded(parts)),
        Embedding.fromEmbedded(Embedding.embed(a).times(parts)));
  }

  @Test
  void restrictsToTheMatrixAndNotItsConjugate() {
    Matrix half = Embedding.restrict(Matrix.identity(6));
    assertClose(Matrix.identity(3), half.adjoint().times(half));
    assertClose(half.times(a), Embedding.restrict(Embedding.embed(a)));
  }

  @Test
  void embedsAModelOnlyIfItIsComplex() {
    Model real = Model.scalar(-1, 1, 1, 1);
    assertSame(real, RealEquivalent.of(real).model());
    Model complex = Model.ofSystemMatrix(random.gaussian(5, 5), 3);
    assertEquals(
        Embedding.embed(complex.systemMatrix()), RealEquivalent.of(complex).model().systemMatrix());
  }

  private static void assertClose(Matrix expected, Matrix actual) {
    assertEquals(0, expected.minus(actual).norm(), 1e-15 * expected.norm());
  }
}
