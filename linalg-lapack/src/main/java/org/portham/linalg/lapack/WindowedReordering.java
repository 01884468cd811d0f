package org.portham.linalg.lapack;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dtrsen_work;
import static org.portham.linalg.lapack.OpenBlas.COLUMN_MAJOR;
import static org.portham.linalg.lapack.OpenBlas.NONE;
import static org.portham.linalg.lapack.OpenBlas.VECTORS;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntSupplier;
import org.portham.api.Matrix;
import org.portham.api.spi.SchurForm;

/**
 * Reorders a Schur form at the speed of matrix products.
 *
 * <p>LAPACK's dtrsen applies each swap to whole rows and columns. Here it works only inside a small
 * window, which carries a group of chosen eigenvalues up the diagonal, and the window's accumulated
 * rotation is applied to the rest by dgemm.
 */
final class WindowedReordering {
  private static final int WINDOW = 128;

  private final int n;
  private final double[] t;
  private final double[] q;
  private final boolean[] chosen;

  WindowedReordering(SchurForm form, boolean[] leading) {
    n = leading.length;
    t = form.t().toColumnMajor();
    q = form.q().toColumnMajor();
    chosen = leading.clone();
  }

  Optional<SchurForm> run() {
    int placed = 0;
    while (true) {
      while (placed < n && chosen[placed]) {
        placed++;
      }
      int end = endOfNextGroup(placed);
      if (end == placed) {
        return Optional.of(
            new SchurForm(Matrix.ofColumnMajor(n, n, q), Matrix.ofColumnMajor(n, n, t)));
      }
      int start;
      do {
        start = Math.max(placed, end - WINDOW);
        start -= start > placed && splitsPair(start) ? 1 : 0;
        if (!sortWindow(start, end - start)) {
          return Optional.empty();
        }
        end = markSorted(start, end);
      } while (start > placed);
    }
  }

  /** The row after the next half window of chosen eigenvalues. */
  private int endOfNextGroup(int from) {
    int end = from;
    for (int i = from, count = 0; i < n && count < WINDOW / 2; i++) {
      if (chosen[i]) {
        count++;
        end = i + 1;
      }
    }
    return end > from && end < n && splitsPair(end) ? end + 1 : end;
  }

  private boolean splitsPair(int row) {
    return t[row + (row - 1) * n] != 0;
  }

  /** Records that the window's chosen eigenvalues now lead it, and returns the row after them. */
  private int markSorted(int start, int end) {
    int next = start;
    for (int i = start; i < end; i++) {
      next += chosen[i] ? 1 : 0;
    }
    Arrays.fill(chosen, start, next, true);
    Arrays.fill(chosen, next, end, false);
    return next;
  }

  private boolean sortWindow(int start, int size) {
    int[] select = new int[size];
    Arrays.setAll(select, i -> chosen[start + i] ? 1 : 0);
    double[] window = read(t, start, start, size, size);
    double[] rotation = Matrix.identity(size).toColumnMajor();
    IntSupplier sort =
        () ->
            LAPACKE_dtrsen_work(
                COLUMN_MAJOR,
                NONE,
                VECTORS,
                select,
                size,
                window,
                size,
                rotation,
                size,
                new double[size],
                new double[size],
                new int[1],
                new double[1],
                new double[1],
                new double[size],
                size,
                new int[1],
                1);
    if (!OpenBlas.succeeded("dtrsen", sort)) {
      return false;
    }
    write(t, start, start, size, window);
    rotateColumns(t, start, start, size, rotation);
    rotateColumns(q, n, start, size, rotation);
    int end = start + size;
    if (end < n) {
      double[] transposed = Matrix.ofColumnMajor(size, size, rotation).adjoint().toColumnMajor();
      write(
          t,
          start,
          end,
          size,
          OpenBlas.product(size, size, n - end, transposed, read(t, start, end, size, n - end)));
    }
    return true;
  }

  private void rotateColumns(double[] matrix, int rows, int start, int size, double[] rotation) {
    if (rows > 0) {
      write(
          matrix,
          0,
          start,
          rows,
          OpenBlas.product(rows, size, size, read(matrix, 0, start, rows, size), rotation));
    }
  }

  private double[] read(double[] matrix, int row, int column, int height, int width) {
    double[] block = new double[height * width];
    for (int j = 0; j < width; j++) {
      System.arraycopy(matrix, row + (column + j) * n, block, j * height, height);
    }
    return block;
  }

  private void write(double[] matrix, int row, int column, int height, double[] block) {
    for (int j = 0; j < block.length / height; j++) {
      System.arraycopy(block, j * height, matrix, row + (column + j) * n, height);
    }
  }
}
