package org.portham.formats.spice.circuit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.portham.formats.variables.Wording;

/**
 * Whether the inductance matrix is positive semidefinite, for each group of coupled inductors.
 *
 * <p>With positive inductances that holds exactly if it does for the matrix K of the coefficients,
 * whose diagonal is one. K is factored by Cholesky within its envelope, in reverse breadth-first
 * order, so a long line of coupled sections costs time linear in its length. Perfect coupling makes
 * K singular, so its diagonal is first raised by what the factorization itself may lose to
 * rounding.
 */
final class Couplings {
  /** From the best to the worst. */
  enum Finding {
    DEFINITE,
    /** Semidefinite, and singular or nearly so. */
    SEMIDEFINITE,
    /** Too large to factor. */
    UNKNOWN,
    INDEFINITE
  }

  /** Multiplications: those of a dense group of 4,000 inductors. */
  private static final double MOST_WORK = 1.1e10;

  /** A pivot above this is no rounded zero, even after the raised diagonal has added up in it. */
  private static final double CLEAR_PIVOT = 1e-6;

  private final Map<Integer, List<Coupling>> atInductor = new LinkedHashMap<>();
  private final List<String> suspects = new ArrayList<>();
  private Finding finding = Finding.DEFINITE;

  private Couplings() {}

  static Couplings of(Circuit circuit) {
    Couplings all = new Couplings();
    for (Coupling coupling : circuit.couplings()) {
      all.atInductor.computeIfAbsent(coupling.first(), k -> new ArrayList<>()).add(coupling);
      all.atInductor.computeIfAbsent(coupling.second(), k -> new ArrayList<>()).add(coupling);
    }
    Set<Integer> seen = new HashSet<>();
    for (int inductor : all.atInductor.keySet()) {
      if (seen.add(inductor)) {
        Finding ofGroup = all.examine(all.groupOf(inductor, seen));
        all.finding = Collections.max(List.of(all.finding, ofGroup));
      }
    }
    return all;
  }

  Finding finding() {
    return finding;
  }

  /** A sentence for each indefinite group. */
  List<String> suspects() {
    return suspects;
  }

  private List<Integer> groupOf(int inductor, Set<Integer> seen) {
    List<Integer> group = new ArrayList<>(List.of(inductor));
    for (int k = 0; k < group.size(); k++) {
      for (Coupling coupling : at(group.get(k))) {
        int other = partner(coupling, group.get(k));
        if (seen.add(other)) {
          group.add(other);
        }
      }
    }
    Collections.reverse(group);
    return group;
  }

  private Finding examine(List<Integer> group) {
    if (group.stream().allMatch(this::isDominant)) {
      return Finding.DEFINITE;
    }
    Map<Integer, Integer> position = new HashMap<>();
    group.forEach(inductor -> position.put(inductor, position.size()));
    int[] first = new int[group.size()];
    double work = 0;
    int width = 0;
    for (int i = 0; i < first.length; i++) {
      first[i] = i;
      for (Coupling coupling : at(group.get(i))) {
        first[i] = Math.min(first[i], position.getOrDefault(partner(coupling, group.get(i)), i));
      }
      width = Math.max(width, i - first[i]);
      for (int j = first[i]; j < i && work <= MOST_WORK; j++) {
        work += j - Math.max(first[i], first[j]) + 1;
      }
    }
    if (work > MOST_WORK) {
      return Finding.UNKNOWN;
    }
    double[][] rows = new double[first.length][];
    double leastPivot = 1;
    for (int i = 0; i < rows.length; i++) {
      rows[i] = new double[i - first[i] + 1];
      for (Coupling coupling : at(group.get(i))) {
        int j = position.getOrDefault(partner(coupling, group.get(i)), i);
        if (j < i) {
          rows[i][j - first[i]] += coupling.coefficient();
        }
      }
      double pivot = eliminate(rows, first, i, 1 + 4 * (width + 1.0) * Math.ulp(1.0));
      if (!(pivot > 0)) {
        blame(group, position, i);
        return Finding.INDEFINITE;
      }
      leastPivot = Math.min(leastPivot, pivot);
    }
    return leastPivot > CLEAR_PIVOT ? Finding.DEFINITE : Finding.SEMIDEFINITE;
  }

  /** Turns a row of K into that of its Cholesky factor, and returns the pivot. */
  private static double eliminate(double[][] rows, int[] first, int i, double diagonal) {
    double[] row = rows[i];
    double pivot = diagonal;
    for (int j = first[i]; j < i; j++) {
      double entry = row[j - first[i]];
      for (int k = Math.max(first[i], first[j]); k < j; k++) {
        entry -= row[k - first[i]] * rows[j][k - first[j]];
      }
      entry /= rows[j][j - first[j]];
      row[j - first[i]] = entry;
      pivot -= entry * entry;
    }
    row[i - first[i]] = Math.sqrt(pivot);
    return pivot;
  }

  /** The inductors up to the failed one are at fault, and the last of them most likely. */
  private void blame(List<Integer> group, Map<Integer, Integer> position, int failed) {
    List<String> names = new ArrayList<>();
    for (int i = failed; i >= 0; i--) {
      for (Coupling coupling : at(group.get(i))) {
        if (position.getOrDefault(partner(coupling, group.get(i)), i) < i) {
          names.add(coupling.cited());
        }
      }
    }
    suspects.add(
        "the inductance matrix is indefinite with "
            + Wording.listed(names.stream().distinct().toList()));
  }

  private boolean isDominant(int inductor) {
    return at(inductor).stream().mapToDouble(coupling -> Math.abs(coupling.coefficient())).sum()
        < 1 - CLEAR_PIVOT;
  }

  private List<Coupling> at(int inductor) {
    return atInductor.getOrDefault(inductor, List.of());
  }

  private static int partner(Coupling coupling, int inductor) {
    return coupling.first() == inductor ? coupling.second() : coupling.first();
  }
}
