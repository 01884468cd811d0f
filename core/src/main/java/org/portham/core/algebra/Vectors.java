package org.portham.core.algebra;

import java.util.SplittableRandom;
import org.portham.api.Complex;
import org.portham.api.Matrix;

/** Operations on matrices of one column. */
public final class Vectors {
  private Vectors() {}

  /** yᴴx. */
  public static Complex inner(Matrix y, Matrix x) {
    return y.adjoint().times(x).get(0, 0);
  }

  public static Matrix unit(Matrix x) {
    return x.times(1 / x.norm());
  }

  /** A fixed unit vector with no special direction, to start an iteration. */
  public static Matrix generic(int length) {
    SplittableRandom random = new SplittableRandom(length);
    return unit(
        Matrix.generate(
            length, 1, (i, j) -> random.nextDouble(0.5, 1.5) * (random.nextBoolean() ? 1 : -1)));
  }
}
