package org.portham.testkit.internal.physical;

import org.portham.api.Matrix;

/** The nodal matrix of two-terminal elements of one kind, such as conductances or springs. */
final class Network {
  static final int GROUND = -1;

  private final double[][] entries;

  Network(int nodes) {
    entries = new double[nodes][nodes];
  }

  /** Adds an element between a node and another node or the ground. */
  void join(int node, int other, double value) {
    entries[node][node] += value;
    if (other != GROUND) {
      entries[other][other] += value;
      entries[node][other] -= value;
      entries[other][node] -= value;
    }
  }

  Matrix matrix() {
    return Matrix.of(entries);
  }
}
