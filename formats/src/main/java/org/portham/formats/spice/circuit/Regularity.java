package org.portham.formats.spice.circuit;

import static org.portham.formats.spice.circuit.ModularMatrix.inverse;
import static org.portham.formats.spice.circuit.ModularMatrix.product;
import static org.portham.formats.spice.circuit.ModularMatrix.residueOf;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.portham.api.SystemKind;
import org.portham.api.SystemKind.Ports;
import org.portham.formats.variables.Wording;

/**
 * Decides whether a circuit's pencil is singular where its graph cannot tell: with controlled
 * sources, negative values or perfect coupling.
 *
 * <p>The nodal equations are eliminated modulo a prime at one arbitrary frequency, so no tolerance
 * is needed. A regular result is a proof. A regular pencil of order n looks singular only if that
 * frequency is a root of its determinant, a chance of about n in 2·10⁹. A null vector names the
 * voltages or currents that nothing determines.
 */
final class Regularity {
  private static final long FREQUENCY = 1_234_567_891;

  private final Circuit circuit;
  private final List<Port> ports;

  /** The unknown of each node's voltage, and of each element's current; −1 where there is none. */
  private final int[] voltage;

  private final int[] current;
  private int count;

  Regularity(Circuit circuit, List<Port> ports, Forest whole) {
    this.circuit = circuit;
    this.ports = ports;
    Forest wires = new Forest(circuit.nodes().size());
    circuit.elements().stream()
        .filter(Element::isWire)
        .forEach(wire -> wires.offer(-1, wire.from(), wire.to()));
    voltage = new int[circuit.nodes().size()];
    for (int node = 0; node < voltage.length; node++) {
      int same = wires.treeOf(node);
      voltage[node] = whole.treeOf(node) == node ? -1 : same == node ? count++ : voltage[same];
    }
    current = new int[circuit.elements().size()];
    for (int k = 0; k < current.length; k++) {
      Element element = circuit.elements().get(k);
      boolean inductor = element.type() == ElementType.INDUCTOR && !element.isWire();
      current[k] = inductor || element.type().setsVoltage() ? count++ : -1;
    }
  }

  /** The number of nodal equations, without those of the ports. */
  int order() {
    return count;
  }

  /** Why the circuit lacks the parameters of this kind. */
  Optional<String> obstacleTo(SystemKind kind) {
    ModularMatrix matrix =
        new ModularMatrix(count + (kind.ports() == Ports.ADMITTANCE ? ports.size() : 0));
    for (int k = 0; k < current.length; k++) {
      stamp(k, matrix);
    }
    for (Coupling coupling : circuit.couplings()) {
      long mutual =
          product(
              product(FREQUENCY, residueOf(coupling.coefficient())),
              product(root(coupling.first()), root(coupling.second())));
      matrix.add(current[coupling.first()], current[coupling.second()], -mutual);
      matrix.add(current[coupling.second()], current[coupling.first()], -mutual);
    }
    for (int k = 0; k < ports.size(); k++) {
      Pair nodes = pair(ports.get(k).from(), ports.get(k).to());
      if (kind.ports() == Ports.ADMITTANCE) {
        Pair own = new Pair(count + k, -1);
        add(matrix, nodes, own, 1);
        add(matrix, own, nodes, 1);
      } else if (kind.ports() == Ports.SCATTERING) {
        add(matrix, nodes, nodes, inverse(residueOf(kind.referenceImpedances().get(k))));
      }
    }
    return describe(matrix.undetermined());
  }

  /** One row or column minus another. */
  private record Pair(int plus, int minus) {}

  private Pair pair(int from, int to) {
    return new Pair(voltage[from], voltage[to]);
  }

  private void stamp(int index, ModularMatrix matrix) {
    Element element = circuit.elements().get(index);
    if (element.isWire() || element.isOpen()) {
      return;
    }
    Pair nodes = pair(element.from(), element.to());
    Pair own = new Pair(current[index], -1);
    long value = residueOf(element.value());
    add(matrix, nodes, own, 1);
    add(matrix, own, nodes, 1);
    switch (element.type()) {
      case RESISTOR -> add(matrix, nodes, nodes, inverse(value));
      case CAPACITOR -> add(matrix, nodes, nodes, product(FREQUENCY, value));
      case INDUCTOR -> {
        long sign = element.value() < 0 ? -1 : 1;
        add(matrix, own, own, -sign * product(FREQUENCY, product(root(index), root(index))));
      }
      case VCVS, CCVS -> add(matrix, own, sensedBy(element), -value);
      case VCCS, CCCS -> add(matrix, nodes, sensedBy(element), value);
      case PROBE -> {}
    }
  }

  private Pair sensedBy(Element source) {
    if (source.control() instanceof Element.Voltage sensed) {
      return pair(sensed.from(), sensed.to());
    }
    return new Pair(
        source.control() instanceof Element.Current sensed ? current[sensed.probe()] : -1, -1);
  }

  /** With an inductance taken as the square of this, perfect coupling is exactly singular. */
  private long root(int inductor) {
    return residueOf(Math.sqrt(Math.abs(circuit.elements().get(inductor).value())));
  }

  private static void add(ModularMatrix matrix, Pair rows, Pair columns, long value) {
    matrix.add(rows.plus(), columns.plus(), value);
    matrix.add(rows.plus(), columns.minus(), -value);
    matrix.add(rows.minus(), columns.plus(), -value);
    matrix.add(rows.minus(), columns.minus(), value);
  }

  private Optional<String> describe(BitSet undetermined) {
    if (undetermined.isEmpty()) {
      return Optional.empty();
    }
    List<String> nodes =
        IntStream.range(0, voltage.length)
            .filter(node -> voltage[node] >= 0 && undetermined.get(voltage[node]))
            .mapToObj(node -> circuit.nodes().get(node).toString())
            .toList();
    if (!nodes.isEmpty()) {
      return Optional.of(
          "nothing determines the voltage of the floating "
              + (nodes.size() == 1 ? "node " : "nodes ")
              + Wording.listed(nodes));
    }
    List<String> loop =
        IntStream.range(0, current.length)
            .filter(k -> current[k] >= 0 && undetermined.get(current[k]))
            .mapToObj(k -> circuit.elements().get(k).cited())
            .toList();
    return Optional.of(
        "nothing determines the current in the loop through "
            + (loop.isEmpty() ? "the ports" : Wording.listed(loop)));
  }
}
