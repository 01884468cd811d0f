package org.portham.testkit.internal.physical;

import static org.portham.testkit.internal.physical.Network.GROUND;

import org.portham.api.Description;
import org.portham.api.Matrix;

/** Heat flowing from a chip to its sink, with watts in and kelvins out, over nine decades. */
final class ThermalNetworks {
  private ThermalNetworks() {}

  static Description generate(Dice dice) {
    int n = dice.between(4, 50);
    Network capacities = new Network(n);
    Network conductances = new Network(n);
    // In a stack each layer is heavier than the one above; on a board the parts are in no order.
    boolean stack = dice.chance(0.5);
    for (int node = 0; node < n; node++) {
      double depth = stack ? node / (n - 1.0) : dice.uniform(0, 1);
      capacities.join(node, GROUND, 3e-5 * StrictMath.pow(1e7, depth) * dice.magnitude(0.5, 2));
      if (node > 0) {
        conductances.join(node, node - 1, dice.magnitude(0.2, 500));
      }
      if (node > 1 && dice.chance(0.4)) {
        conductances.join(node, dice.between(0, node - 2), dice.magnitude(5e-3, 5));
      }
    }
    // Without a path to the ambient air the heat stays: a pole at zero.
    if (dice.chance(0.85)) {
      conductances.join(n - 1, GROUND, dice.magnitude(0.05, 20));
    }
    Matrix sources = dice.ports(n);
    return Descriptors.keptOrDivided(
        Descriptors.collocated(
            capacities.matrix(),
            conductances.matrix().negate(),
            sources,
            dice.feedthrough(sources.columns(), 1e-3, 0.3)),
        dice);
  }
}
