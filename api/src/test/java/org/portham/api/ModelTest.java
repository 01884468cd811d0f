package org.portham.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class ModelTest {
  private static final Matrix A = Matrix.of(new double[] {-1, 4}, new double[] {-2, -3});
  private static final Matrix B = Matrix.of(new double[] {1}, new double[] {5});
  private static final Matrix C = Matrix.of(new double[] {3, 1});
  private static final Matrix D = Matrix.scalar(2);

  @Test
  void namesTheMatrixAtFault() {
    assertRefused("A must be square", B, B, C, D);
    assertRefused("B has 1 rows", A, C, C, D);
    assertRefused("C is 2 x 1", A, B, B, D);
    assertRefused("needs a square model", A, B, A, D);
    assertRefused("D is 2 x 2", A, B, C, A);
    assertRefused("C has NaN in row 1, column 2", A, B, Matrix.of(new double[] {1, Double.NaN}), D);
    assertRefused(
        "D has Infinity", A, B, C, Matrix.complex(D, Matrix.scalar(Double.POSITIVE_INFINITY)));
  }

  /** The paper prints this skew part as [J G; −Gᴴ N]. */
  @Test
  void skewPartOfTheSystemMatrixIsMinusJAndMinusG() {
    Model model = new Model(A, B, C, D);
    PortHamiltonian form = PortHamiltonian.split(model);
    assertEquals(
        Matrix.blocks(form.j().negate(), form.g().negate(), form.g().adjoint(), form.n()),
        model.systemMatrix().skewPart());
    assertEquals(form.dissipation(), model.systemMatrix().hermitianPart());
    assertEquals(model, form.toModel());
    assertEquals(List.of(), form.symmetryFaults(0));
  }

  @Test
  void reportsBrokenSymmetry() {
    PortHamiltonian form = new PortHamiltonian(A, A, Matrix.identity(2), B, B, D, D);
    assertEquals(
        List.of("J is not skew-symmetric", "N is not skew-symmetric", "R is not symmetric"),
        form.symmetryFaults(1e-10));
  }

  @Test
  void verdictFollowsFromTheBracket() {
    Limit limit = new Limit.Feedthrough();
    assertEquals(Verdict.STRICTLY_PASSIVE, Verdict.of(new Bracket(1e-30, 1, 1, limit)));
    assertEquals(Verdict.PASSIVE, Verdict.of(new Bracket(-1e-16, 0, 0, limit)));
    assertEquals(Verdict.NOT_PASSIVE, Verdict.of(new Bracket(-1, -1, -1e-30, limit)));
    assertThrows(IllegalArgumentException.class, () -> new Bracket(0, Double.NaN, 1, limit));
  }

  private static void assertRefused(String words, Matrix a, Matrix b, Matrix c, Matrix d) {
    String message =
        assertThrows(InvalidInputException.class, () -> new Model(a, b, c, d)).getMessage();
    assertTrue(message.contains(words), message);
  }
}
