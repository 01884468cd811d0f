package org.portham.testkit.internal.physical;

import static org.portham.testkit.internal.physical.Network.GROUND;

import java.util.ArrayList;
import java.util.List;
import org.portham.api.Description;
import org.portham.api.Matrix;

/** RLC circuits in volts and amperes. The states are the node voltages, then the coil currents. */
final class Circuits {
  private final Dice dice;
  private final int nodes;

  /** The nodes from this one on reach the others only through capacitors: a pole at zero. */
  private final int firstFloating;

  /** Slows the circuit from a package's picofarads and nanohenries down to a power supply's. */
  private final double slowness;

  private final List<Coil> coils = new ArrayList<>();

  private record Coil(int from, int to, double ohms) {}

  private Circuits(Dice dice) {
    this.dice = dice;
    nodes = dice.between(3, 24);
    firstFloating = dice.chance(0.4) ? dice.between(Math.max(2, nodes - 5), nodes - 1) : nodes;
    slowness = dice.chance(0.7) ? 1 : dice.magnitude(1, 1e6);
  }

  static Description.Descriptor generate(Dice dice) {
    return new Circuits(dice).assemble();
  }

  private Description.Descriptor assemble() {
    Matrix capacitances = capacitances();
    Matrix conductances = conductances();
    addCoils();
    Matrix ports = dice.ports(nodes);
    int m = ports.columns();
    boolean voltageDriven = dice.chance(0.35);
    int firstLead = coils.size();
    // A voltage source drives its node through a lead, since it would short the node's capacitor.
    for (int port = 0; voltageDriven && port < m; port++) {
      for (int node = 0; node < nodes; node++) {
        if (ports.real(node, port) != 0) {
          coils.add(new Coil(GROUND, node, windingResistance()));
        }
      }
    }
    int count = coils.size();
    Matrix incidence =
        Matrix.generate(
            nodes, count, (i, k) -> i == coils.get(k).from() ? 1 : i == coils.get(k).to() ? -1 : 0);
    Matrix resistances = Matrix.diagonal(coils.stream().mapToDouble(Coil::ohms).toArray());
    return Descriptors.collocated(
        Matrix.blockDiagonal(capacitances, inductances()),
        Matrix.blocks(
            conductances.negate(), incidence.negate(), incidence.adjoint(), resistances.negate()),
        voltageDriven
            ? Matrix.zeros(nodes + firstLead, m).above(Matrix.identity(m))
            : ports.above(Matrix.zeros(count, m)),
        voltageDriven ? dice.feedthrough(m, 1e-6, 2e-2) : dice.feedthrough(m, 1e-2, 75));
  }

  /** Every node has a path of capacitors to the ground, so that E is regular. */
  private Matrix capacitances() {
    Network network = new Network(nodes);
    for (int node = 0; node < nodes; node++) {
      int other = dice.chance(0.85) ? GROUND : dice.between(GROUND, node - 1);
      network.join(node, other, slowness * dice.magnitude(2e-13, 2e-9));
      if (node > 0 && (node == firstFloating || dice.chance(0.3))) {
        network.join(node, dice.between(0, node - 1), slowness * dice.magnitude(1e-13, 2e-10));
      }
    }
    return network.matrix();
  }

  private Matrix conductances() {
    Network network = new Network(nodes);
    double density = dice.uniform(0.1, 1);
    for (int node = 0; node < nodes; node++) {
      if (node != firstFloating && dice.chance(density)) {
        network.join(node, earlierNeighbour(node), 1 / dice.magnitude(0.5, 2e5));
      }
    }
    return network.matrix();
  }

  private void addCoils() {
    double density = dice.uniform(0.2, 0.8);
    for (int node = 0; node < nodes; node++) {
      if (node != firstFloating && (node == 1 || dice.chance(density))) {
        coils.add(new Coil(node, earlierNeighbour(node), windingResistance()));
      }
    }
    if (dice.chance(0.3)) {
      // A current can circle in these for ever: another pole at zero.
      List<Integer> loop = dice.distinct(dice.between(2, 3), firstFloating);
      for (int k = 0; k < loop.size(); k++) {
        coils.add(new Coil(loop.get(k), loop.get((k + 1) % loop.size()), 0));
      }
    }
  }

  private int earlierNeighbour(int node) {
    return dice.between(node > firstFloating ? firstFloating : GROUND, node - 1);
  }

  private double windingResistance() {
    return dice.chance(0.2) ? 0 : dice.magnitude(1e-3, 3);
  }

  /** Some pairs of coils are coupled, as loosely as two traces or as tightly as a transformer. */
  private Matrix inductances() {
    int count = coils.size();
    double[][] henries = new double[count][count];
    for (int k = 0; k < count; k++) {
      henries[k][k] = slowness * dice.magnitude(2e-10, 2e-6);
    }
    List<Integer> coupled = dice.distinct(dice.chance(0.4) ? dice.between(2, 8) : 0, count);
    for (int k = 0; k + 1 < coupled.size(); k += 2) {
      int i = coupled.get(k);
      int j = coupled.get(k + 1);
      henries[i][j] = (1 - dice.magnitude(5e-3, 1)) * Math.sqrt(henries[i][i] * henries[j][j]);
      henries[j][i] = henries[i][j];
    }
    return Matrix.of(henries);
  }
}
