package org.portham.formats.spice.circuit;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.portham.api.SystemKind.Ports;
import org.portham.formats.variables.Wording;

/**
 * Finds what makes a circuit's equations singular whatever its values are: a floating node, a loop
 * of fixed voltages, or a port whose current has no way back. For positive R, L and C and a
 * definite inductance matrix there is no other cause. The cost is linear in the size.
 */
final class Topology {
  private final Circuit circuit;
  private final List<Port> ports;

  Topology(Circuit circuit, List<Port> ports) {
    this.circuit = circuit;
    this.ports = ports;
  }

  /** Why the circuit has no parameters of any kind. */
  Optional<String> fault() {
    return floatingNodes().or(() -> loopOfVoltages(List.of()));
  }

  /** Why a circuit without a {@link #fault} lacks these parameters. */
  Optional<String> obstacleTo(Ports parameters) {
    return switch (parameters) {
      case IMPEDANCE -> openPort();
      case ADMITTANCE -> loopOfVoltages(ports);
      case SCATTERING -> Optional.empty();
    };
  }

  /** The forest of all elements and ports. Each of its trees has a reference node of its own. */
  Forest wholeForest() {
    Forest forest = forestOfElements();
    ports.forEach(port -> forest.offer(-1, port.from(), port.to()));
    return forest;
  }

  private Forest forestOfElements() {
    Forest forest = new Forest(circuit.nodes().size());
    for (Element element : circuit.elements()) {
      if (!element.isOpen()) {
        forest.offer(-1, element.from(), element.to());
      }
    }
    return forest;
  }

  /** An isolated winding needs no ground, since only its differences of voltage matter. */
  private Optional<String> floatingNodes() {
    Forest forest = wholeForest();
    BitSet anchored = new BitSet();
    anchored.set(Circuit.GROUND);
    ports.forEach(port -> anchored.set(forest.treeOf(port.from())));
    for (Coupling coupling : circuit.couplings()) {
      anchored.set(forest.treeOf(circuit.elements().get(coupling.first()).from()));
      anchored.set(forest.treeOf(circuit.elements().get(coupling.second()).from()));
    }
    for (Element element : circuit.elements()) {
      if (element.isOpen()) {
        continue;
      }
      int tree = forest.treeOf(element.from());
      if (!anchored.get(tree)) {
        return Optional.of(
            floating(tree, forest)
                + ": no element leads to the ground or to a port from "
                + element.cited());
      }
      if (element.control() instanceof Element.Voltage sensed
          && !forest.connects(sensed.from(), sensed.to())) {
        int loose = Math.max(forest.treeOf(sensed.from()), forest.treeOf(sensed.to()));
        return Optional.of(
            floating(loose, forest)
                + ": nothing sets the voltage that "
                + element.cited()
                + " senses");
      }
    }
    return Optional.empty();
  }

  private String floating(int tree, Forest forest) {
    List<String> names =
        IntStream.range(0, circuit.nodes().size())
            .filter(node -> forest.treeOf(node) == tree)
            .mapToObj(node -> circuit.nodes().get(node).toString())
            .toList();
    return (names.size() == 1 ? "the node " : "the nodes ")
        + Wording.listed(names)
        + (names.size() == 1 ? " is floating" : " are floating");
  }

  private Optional<String> openPort() {
    Forest forest = forestOfElements();
    return ports.stream()
        .filter(port -> !forest.connects(port.from(), port.to()))
        .findFirst()
        .map(
            port ->
                "the node "
                    + circuit.nodes().get(port.from())
                    + " is floating against "
                    + (port.to() == Circuit.GROUND ? "the ground" : circuit.nodes().get(port.to()))
                    + " while the ports are open");
  }

  /** A loop of wires alone is one node, and no fault. */
  private Optional<String> loopOfVoltages(List<Port> driven) {
    List<Element> elements = circuit.elements();
    Forest forest = new Forest(circuit.nodes().size());
    for (int k = 0; k < elements.size(); k++) {
      if (elements.get(k).isWire()) {
        forest.offer(k, elements.get(k).from(), elements.get(k).to());
      }
    }
    for (int k = 0; k < elements.size(); k++) {
      Element element = elements.get(k);
      if (element.type() == ElementType.PROBE && !forest.offer(k, element.from(), element.to())) {
        return Optional.of(loop(k, forest.path(element.from(), element.to())));
      }
    }
    for (int k = 0; k < driven.size(); k++) {
      Port port = driven.get(k);
      if (!forest.offer(elements.size() + k, port.from(), port.to())) {
        return Optional.of(loop(elements.size() + k, forest.path(port.from(), port.to())));
      }
    }
    return Optional.empty();
  }

  private String loop(int closing, List<Forest.Step> path) {
    int count = circuit.elements().size();
    List<String> names =
        Stream.concat(path.stream().map(Forest.Step::edge), Stream.of(closing))
            .sorted()
            .map(
                edge ->
                    edge < count
                        ? circuit.elements().get(edge).cited()
                        : "the port " + ports.get(edge - count).nameIn(circuit))
            .toList();
    return "a loop of fixed voltages runs through " + Wording.listed(names);
  }
}
