package org.portham.core.conversion.minimal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiPredicate;

/** Groups of things that are linked by a chain of near neighbours. */
public final class Clusters {
  private Clusters() {}

  /** The indices of each group, from O(n²) comparisons. */
  public static <T> List<List<Integer>> of(List<T> items, BiPredicate<T, T> near) {
    BitSet free = new BitSet();
    free.set(0, items.size());
    List<List<Integer>> groups = new ArrayList<>();
    while (!free.isEmpty()) {
      List<Integer> group = new ArrayList<>(List.of(free.nextSetBit(0)));
      free.clear(group.get(0));
      for (int k = 0; k < group.size(); k++) {
        T member = items.get(group.get(k));
        for (int other = free.nextSetBit(0); other >= 0; other = free.nextSetBit(other + 1)) {
          if (near.test(member, items.get(other))) {
            group.add(other);
            free.clear(other);
          }
        }
      }
      groups.add(List.copyOf(group));
    }
    return groups;
  }
}
