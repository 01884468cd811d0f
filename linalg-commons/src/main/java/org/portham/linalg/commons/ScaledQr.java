package org.portham.linalg.commons;

import static org.portham.linalg.commons.Matrices.fromCommons;
import static org.portham.linalg.commons.Matrices.toCommons;

import java.util.Arrays;
import org.apache.commons.math3.linear.QRDecomposition;
import org.portham.api.Matrix;
import org.portham.api.spi.LinearAlgebraProvider.Qr;

/**
 * The library's QR, kept from squaring entries so small or large that Q would not be orthogonal.
 */
final class ScaledQr extends QRDecomposition {

  /** Far below the rounding of a unit column, and its square is far above underflow. */
  private static final double NEGLIGIBLE = 1e-100;

  private ScaledQr(Matrix unitColumns) {
    super(toCommons(unitColumns));
  }

  static Qr of(Matrix a) {
    double[] scales = new double[a.columns()];
    Arrays.setAll(scales, j -> Matrices.scaleOf(a.column(j)));
    ScaledQr qr =
        new ScaledQr(Matrix.generate(a.rows(), a.columns(), (i, j) -> a.real(i, j) / scales[j]));
    int kept = Math.min(a.rows(), a.columns());
    Matrix r = fromCommons(qr.getR());
    return new Qr(
        fromCommons(qr.getQ()).block(0, 0, a.rows(), kept),
        Matrix.generate(kept, a.columns(), (i, j) -> r.real(i, j) * scales[j]));
  }

  /** What is left of a dependent column can shrink by a rounding at every step. */
  @Override
  protected void performHouseholderReflection(int minor, double[][] columns) {
    double[] column = columns[minor];
    Arrays.setAll(column, i -> Math.abs(column[i]) < NEGLIGIBLE ? 0 : column[i]);
    super.performHouseholderReflection(minor, columns);
  }
}
