package org.portham.linalg.schur;

import static org.portham.linalg.schur.Similarity.EPSILON;

import java.util.SplittableRandom;
import org.portham.api.UnreliableResultException;

/**
 * The implicit double-shift QR iteration on a Hessenberg matrix.
 *
 * <p>Backward stable; about 20n³ operations with vectors and 7n³ without. Hamiltonian spectra are
 * symmetric enough to stall the standard shifts, so every tenth sweep without a deflation takes
 * seeded random ones. Throws if a block still does not split.
 */
final class FrancisIteration {
  private static final int PATIENCE = 10;

  /** A sweep starts from products of subdiagonal entries, which must not underflow. */
  private static final double NEGLIGIBLE = Math.sqrt(Double.MIN_NORMAL) / EPSILON;

  private final Similarity similarity;
  private final double[][] t;
  private final SplittableRandom random = new SplittableRandom(1);

  FrancisIteration(Similarity similarity) {
    this.similarity = similarity;
    this.t = similarity.t;
  }

  void run() {
    int sweeps = 0;
    int last = similarity.order - 1;
    while (last > 0) {
      int first = startOfBlock(last, sweeps);
      if (last - first < 2) {
        if (first < last) {
          similarity.standardize(first);
        }
        last = first - 1;
        sweeps = 0;
      } else if (++sweeps > 30 * Math.max(PATIENCE, similarity.order)) {
        throw new UnreliableResultException("The QR iteration did not converge");
      } else {
        sweep(first, last, sweeps % PATIENCE == 0);
      }
    }
  }

  /** Zeroes the nearest negligible subdiagonal entry above {@code last} and returns its row. */
  private int startOfBlock(int last, int sweeps) {
    for (int k = last; k > 0; k--) {
      double neighbours = Math.abs(t[k - 1][k - 1]) + Math.abs(t[k][k]);
      if (neighbours == 0) {
        neighbours =
            (k > 1 ? Math.abs(t[k - 1][k - 2]) : 0) + (k < last ? Math.abs(t[k + 1][k]) : 0);
      }
      // The local test keeps small eigenvalues accurate; a stalled block settles for the norm.
      double reference = sweeps > 3 * PATIENCE ? Math.max(neighbours, 1) : neighbours;
      if (Math.abs(t[k][k - 1]) <= Math.max(EPSILON * reference, NEGLIGIBLE)) {
        t[k][k - 1] = 0;
        return k;
      }
    }
    return 0;
  }

  private void sweep(int first, int last, boolean exceptional) {
    // The shifts are centre ± sqrt(−spread): a conjugate pair, or one real value twice.
    double half = (t[last - 1][last - 1] - t[last][last]) / 2;
    double centre = t[last][last] + half;
    double spread = -(half * half + t[last - 1][last] * t[last][last - 1]);
    if (exceptional) {
      double size = Math.abs(t[last][last - 1]) + Math.abs(t[last - 1][last - 2]);
      centre = t[last][last] + size * random.nextDouble(-1, 1);
      spread = size * size * random.nextDouble();
    } else if (spread < 0) {
      centre -= Math.copySign(Math.sqrt(-spread), half);
      spread = 0;
    }
    double offset = t[first][first] - centre;
    double below = t[first + 1][first];
    reflect(
        first,
        first,
        last,
        offset * offset + spread + t[first][first + 1] * below,
        below * (offset + (t[first + 1][first + 1] - centre)),
        below * t[first + 2][first + 1]);
    for (int k = first + 1; k < last; k++) {
      reflect(k, first, last, t[k][k - 1], t[k + 1][k - 1], k + 2 <= last ? t[k + 2][k - 1] : 0);
    }
  }

  /** Applies the reflector that maps (x, y, z) to the first axis, at coordinates k to k + 2. */
  private void reflect(int k, int first, int last, double x, double y, double z) {
    if (y == 0 && z == 0) {
      return;
    }
    double size = Math.abs(x) + Math.abs(y) + Math.abs(z);
    double length =
        Math.copySign(size * Math.sqrt(square(x / size) + square(y / size) + square(z / size)), x);
    double tau = (x + length) / length;
    double v1 = y / (x + length);
    double v2 = z / (x + length);
    // At the last step the reflector has order two; v2 = 0 makes any third coordinate a bystander.
    int third = k + 2 <= last ? k + 2 : k - 1;
    if (k > first) {
      t[k][k - 1] = -length;
      t[k + 1][k - 1] = 0;
      if (third > k) {
        t[third][k - 1] = 0;
      }
    }
    boolean whole = similarity.wantsVectors();
    reflectArrays(t[k], t[k + 1], t[third], k, whole ? t.length : last + 1, tau, v1, v2);
    double[][] q = similarity.qColumns;
    reflectArrays(q[k], q[k + 1], q[third], 0, q[k].length, tau, v1, v2);
    for (int i = whole ? 0 : first; i <= Math.min(k + 3, last); i++) {
      double[] row = t[i];
      double sum = tau * (row[k] + v1 * row[k + 1] + v2 * row[third]);
      row[k] -= sum;
      row[k + 1] -= sum * v1;
      row[third] -= sum * v2;
    }
  }

  private static void reflectArrays(
      double[] a, double[] b, double[] c, int from, int to, double tau, double v1, double v2) {
    for (int j = from; j < to; j++) {
      double x = a[j];
      double y = b[j];
      double z = c[j];
      double sum = tau * (x + v1 * y + v2 * z);
      a[j] = x - sum;
      b[j] = y - sum * v1;
      c[j] = z - sum * v2;
    }
  }

  private static double square(double value) {
    return value * value;
  }
}
