package org.portham.linalg.schur;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.api.spi.SchurForm;
import org.portham.testkit.RandomMatrices;

class RealSchurTest {

  @Test
  void findsTheRootsOfUnityOnWhichPlainShiftsStall() {
    List<Complex> values =
        RealSchur.eigenvaluesOfHessenberg(
            Matrix.generate(4, 4, (i, j) -> i == (j + 1) % 4 ? 1 : 0));
    for (Complex root :
        List.of(new Complex(1, 0), new Complex(-1, 0), new Complex(0, 1), new Complex(0, -1))) {
      assertTrue(
          values.stream().anyMatch(value -> value.minus(root).abs() < 1e-14),
          root + " among " + values);
    }
  }

  /** Small integers give repeated, defective and zero eigenvalues. */
  @Property(seed = "1", tries = 500)
  void factorsAndReordersIntegerMatrices(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 9) int order) {
    Matrix gaussian = RandomMatrices.real(seed).gaussian(order, order);
    Matrix h =
        Matrix.generate(order, order, (i, j) -> i > j + 1 ? 0 : Math.rint(gaussian.real(i, j)));
    SchurForm form = RealSchur.ofHessenberg(Matrix.identity(order), h);
    boolean[] leading = new boolean[order];
    int count = 0;
    for (int i = 0; i < order; i++) {
      leading[i] = form.t().real(i, i) > 0.2137;
      count += leading[i] ? 1 : 0;
    }
    SchurForm ordered = RealSchur.reorder(form, leading).orElseThrow();
    assertEquals(
        0,
        ordered.q().times(ordered.t()).times(ordered.q().adjoint()).minus(h).norm(),
        1e-13 * h.norm());
    for (int i = 0; i < order; i++) {
      assertEquals(i < count, ordered.eigenvalues().get(i).real() > 0.2137);
    }
  }
}
