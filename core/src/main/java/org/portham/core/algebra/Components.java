package org.portham.core.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.portham.api.Matrix;

/** The groups of states that the nonzero entries of a square matrix tie together. O(n²). */
public final class Components {
  private Components() {}

  /** The strongly connected groups, in an order that makes the matrix block upper triangular. */
  public static List<int[]> irreducible(Matrix a) {
    // Kosaraju's method: search forwards, then backwards in reverse order of finishing.
    BitSet[] forwards = edges(a, true, false);
    BitSet unseen = all(a.rows());
    List<Integer> finished = new ArrayList<>();
    while (!unseen.isEmpty()) {
      finished.addAll(search(forwards, unseen.nextSetBit(0), unseen));
    }
    Collections.reverse(finished);
    return groups(edges(a, false, true), finished);
  }

  /** The groups with no entry at all between them. */
  public static List<int[]> decoupled(Matrix a) {
    return groups(edges(a, true, true), all(a.rows()).stream().boxed().toList());
  }

  /** The submatrix of these rows and columns. */
  public static Matrix select(Matrix a, int[] states) {
    return select(a, states, states);
  }

  /** The submatrix of these rows and those columns. */
  public static Matrix select(Matrix a, int[] rows, int[] columns) {
    Matrix real =
        Matrix.generate(rows.length, columns.length, (i, j) -> a.real(rows[i], columns[j]));
    return a.isReal() ? real : Matrix.complex(real, select(a.imaginaryPart(), rows, columns));
  }

  private static List<int[]> groups(BitSet[] edges, List<Integer> starts) {
    BitSet unseen = all(edges.length);
    List<int[]> groups = new ArrayList<>();
    for (int start : starts) {
      if (unseen.get(start)) {
        groups.add(
            search(edges, start, unseen).stream().mapToInt(Integer::intValue).sorted().toArray());
      }
    }
    return groups;
  }

  /** Depth first, without recursion; returns the states reached in the order they finish. */
  private static List<Integer> search(BitSet[] edges, int start, BitSet unseen) {
    List<Integer> finished = new ArrayList<>();
    int[] path = new int[edges.length];
    path[0] = start;
    unseen.clear(start);
    int depth = 0;
    while (depth >= 0) {
      BitSet open = edges[path[depth]];
      open.and(unseen);
      if (open.isEmpty()) {
        finished.add(path[depth--]);
      } else {
        path[++depth] = open.nextSetBit(0);
        unseen.clear(path[depth]);
      }
    }
    return finished;
  }

  private static BitSet[] edges(Matrix a, boolean forwards, boolean backwards) {
    BitSet[] edges = new BitSet[a.rows()];
    Arrays.setAll(edges, i -> new BitSet(a.rows()));
    for (int j = 0; j < a.rows(); j++) {
      for (int i = 0; i < a.rows(); i++) {
        if (a.real(i, j) != 0 || a.imaginary(i, j) != 0) {
          if (forwards) {
            edges[i].set(j);
          }
          if (backwards) {
            edges[j].set(i);
          }
        }
      }
    }
    return edges;
  }

  private static BitSet all(int n) {
    BitSet all = new BitSet(n);
    all.set(0, n);
    return all;
  }
}
