package org.portham.linalg.commons;

import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.portham.api.Matrix;

/** Between our matrices and the library's. */
final class Matrices {
  private Matrices() {}

  static RealMatrix toCommons(Matrix a) {
    return new Array2DRowRealMatrix(a.toRows(), false);
  }

  static Matrix fromCommons(RealMatrix a) {
    return Matrix.of(a.getData());
  }

  /** A power of two to divide by, since the library is only reliable near norm 1. */
  static double scaleOf(Matrix a) {
    return a.norm() > 0 ? Math.scalb(1.0, Math.getExponent(a.norm())) : 1;
  }
}
