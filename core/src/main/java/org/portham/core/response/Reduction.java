package org.portham.core.response;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.portham.api.Matrix;
import org.portham.api.spi.SchurForm;
import org.portham.core.algebra.Algebra;
import org.portham.core.algebra.Components;
import org.portham.core.algebra.Embedding;

/**
 * The Schur form of A, computed block by block where a permutation makes A block triangular. A slow
 * or defective pole that the user wrote down exactly then stays exact, whatever else A holds.
 *
 * @param blocks the irreducible diagonal blocks, whose eigenvalues are those of A
 */
record Reduction(Resolvent resolvent, List<Block> blocks) {

  /** The ratio of the states' rates from which their order matters. */
  private static final double STIFF = 1e4;

  record Block(Matrix a, double norm, Resolvent resolvent) {
    Block(Matrix a, Resolvent resolvent) {
      this(a, a.norm(), resolvent);
    }
  }

  static Reduction of(Matrix a, Algebra algebra) {
    int width = a.isReal() ? 1 : 2;
    int order = width * a.rows();
    List<int[]> groups =
        Components.irreducible(a).stream().map(states -> fastestFirst(a, states)).toList();
    if (groups.size() == 1
        && Arrays.equals(groups.get(0), IntStream.range(0, a.rows()).toArray())) {
      Resolvent whole = new Resolvent(schur(a, width, algebra), width == 2);
      return new Reduction(whole, List.of(new Block(a, whole)));
    }
    List<Block> blocks = new ArrayList<>();
    double[] q = new double[order * order];
    double[] diagonal = new double[order * order];
    int[] blockStart = new int[order];
    int offset = 0;
    for (int[] states : groups) {
      Matrix block = Components.select(a, states);
      SchurForm form = schur(block, width, algebra);
      blocks.add(new Block(block, new Resolvent(form, width == 2)));
      int size = form.t().rows();
      for (int j = 0; j < size; j++) {
        blockStart[offset + j] = offset;
        for (int i = 0; i < size; i++) {
          q[width * states[i / width] + i % width + (offset + j) * order] = form.q().real(i, j);
          diagonal[offset + i + (offset + j) * order] = form.t().real(i, j);
        }
      }
      offset += size;
    }
    Matrix basis = Matrix.ofColumnMajor(order, order, q);
    Matrix coupling = algebra.multiply(basis.adjoint(), width == 1 ? a : Embedding.embed(a), basis);
    Matrix t =
        Matrix.generate(
            order,
            order,
            (i, j) -> i < blockStart[j] ? coupling.real(i, j) : diagonal[i + j * order]);
    return new Reduction(new Resolvent(new SchurForm(basis, t), width == 2), List.copyOf(blocks));
  }

  /** The QR iteration keeps the slow poles of a stiff matrix if its large entries come first. */
  private static int[] fastestFirst(Matrix a, int[] states) {
    double[] rates = Arrays.stream(states).mapToDouble(state -> a.column(state).norm()).toArray();
    DoubleSummaryStatistics range = Arrays.stream(rates).summaryStatistics();
    return range.getMax() <= STIFF * range.getMin()
        ? states
        : IntStream.range(0, states.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -rates[k]))
            .mapToInt(k -> states[k])
            .toArray();
  }

  private static SchurForm schur(Matrix block, int width, Algebra algebra) {
    return algebra.backend().schur(width == 1 ? block : Embedding.embed(block));
  }
}
