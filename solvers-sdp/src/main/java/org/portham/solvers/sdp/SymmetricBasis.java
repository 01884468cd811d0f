package org.portham.solvers.sdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.portham.api.Matrix;

/** An orthonormal basis of the symmetric matrices, or of those that embed Hermitian ones. */
final class SymmetricBasis {

  /** One nonzero entry of a basis matrix. */
  record Entry(int row, int column, double weight) {}

  private final int order;
  private final List<List<Entry>> elements = new ArrayList<>();
  private final int[] positions;
  private final double[] weights;
  private final int[] ends;

  SymmetricBasis(int order, boolean embedded) {
    this.order = order;
    int width = embedded ? 2 : 1;
    for (int j = 0; j < order; j += width) {
      for (int i = 0; i <= j; i += width) {
        add(
            embedded
                ? List.of(new Entry(i, j, 1), new Entry(i + 1, j + 1, 1))
                : List.of(new Entry(i, j, 1)));
        if (embedded && i < j) {
          add(List.of(new Entry(i + 1, j, 1), new Entry(i, j + 1, -1)));
        }
      }
    }
    List<Entry> all = elements.stream().flatMap(List::stream).toList();
    positions = all.stream().mapToInt(entry -> entry.row + entry.column * order).toArray();
    weights = all.stream().mapToDouble(Entry::weight).toArray();
    ends = elements.stream().mapToInt(List::size).toArray();
    Arrays.parallelPrefix(ends, Integer::sum);
  }

  int size() {
    return elements.size();
  }

  List<Entry> element(int index) {
    return elements.get(index);
  }

  /** The inner products of a column-major matrix with the basis, written from the offset on. */
  void project(double[] matrix, double[] target, int offset) {
    for (int k = 0, at = 0; k < ends.length; k++) {
      double sum = 0;
      for (; at < ends[k]; at++) {
        sum += weights[at] * matrix[positions[at]];
      }
      target[offset + k] = sum;
    }
  }

  Matrix combine(Matrix coefficients) {
    double[] matrix = new double[order * order];
    for (int k = 0, at = 0; k < ends.length; k++) {
      for (; at < ends[k]; at++) {
        matrix[positions[at]] = weights[at] * coefficients.real(k, 0);
      }
    }
    return Matrix.ofColumnMajor(order, order, matrix);
  }

  private void add(List<Entry> upper) {
    List<Entry> entries = new ArrayList<>(upper);
    upper.stream()
        .filter(entry -> entry.row != entry.column)
        .forEach(entry -> entries.add(new Entry(entry.column, entry.row, entry.weight)));
    double unit = 1 / Math.sqrt(entries.size());
    elements.add(
        entries.stream()
            .map(entry -> new Entry(entry.row, entry.column, entry.weight * unit))
            .toList());
  }
}
