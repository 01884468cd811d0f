package org.portham.core.response;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.portham.api.Matrix;
import org.portham.core.algebra.Algebra;
import org.portham.core.algebra.Components;
import org.portham.core.algebra.SchurDecomposition;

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
    List<int[]> groups =
        Components.irreducible(a).stream().map(states -> fastestFirst(a, states)).toList();
    if (groups.size() == 1
        && Arrays.equals(groups.get(0), IntStream.range(0, a.rows()).toArray())) {
      Resolvent whole = new Resolvent(SchurDecomposition.of(a, algebra));
      return new Reduction(whole, List.of(new Block(a, whole)));
    }
    List<Block> blocks = new ArrayList<>();
    List<SchurDecomposition> parts = new ArrayList<>();
    for (int[] states : groups) {
      Matrix block = Components.select(a, states);
      SchurDecomposition part = SchurDecomposition.of(block, !a.isReal(), algebra);
      parts.add(part);
      blocks.add(new Block(block, new Resolvent(part)));
    }
    return new Reduction(
        new Resolvent(SchurDecomposition.assembled(a, groups, parts, algebra)),
        List.copyOf(blocks));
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
}
