package org.portham.formats.spice.circuit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.portham.api.InvalidInputException;
import org.portham.api.SystemKind;
import org.portham.formats.spice.syntax.Fields;
import org.portham.formats.variables.Wording;

/**
 * A subcircuit after expansion.
 *
 * @param name empty for the elements outside all subcircuits
 * @param nodes those that the user can name, by their names in lower case
 * @param recorded the kind of the model from which Portham wrote it
 * @param notes what was assumed in reading it
 */
public record Part(
    String name,
    Circuit circuit,
    List<Integer> pins,
    Map<String, Integer> nodes,
    Optional<SystemKind> recorded,
    List<String> notes) {

  /** The nodes of {@code a:b} or {@code c}. */
  public static List<String> nodesOf(String terminals) {
    return Stream.of(terminals.split(":", -1)).map(String::strip).toList();
  }

  /** The ports that the user names; else each pin to ground, or one between two ungrounded pins. */
  List<Port> ports(List<String> terminals) {
    if (!terminals.isEmpty()) {
      return terminals.stream().map(this::port).toList();
    }
    if (pins.size() == 2 && !pins.contains(Circuit.GROUND) && !circuit.touchesGround()) {
      return List.of(new Port(pins.get(0), pins.get(1)));
    }
    List<Port> ports =
        pins.stream()
            .filter(pin -> pin != Circuit.GROUND)
            .map(pin -> new Port(pin, Circuit.GROUND))
            .toList();
    if (ports.isEmpty()) {
      throw new InvalidInputException(
          (name.isEmpty()
                  ? "it has no .subckt, and so no pins"
                  : Wording.quoted(name) + " has no pins")
              + "; name the nodes of the ports, as in --ports a:b,c");
    }
    return ports;
  }

  /**
   * The recorded kind for these ports. Each has the reference impedance of its first node's pin.
   */
  Optional<SystemKind> recordedAt(List<Port> ports) {
    return recorded.map(
        kind -> {
          List<Double> ohms = kind.referenceImpedances();
          if (ohms.size() < 2 || ohms.size() != pins.size()) {
            return kind;
          }
          List<Integer> chosen = ports.stream().map(port -> pins.indexOf(port.from())).toList();
          return new SystemKind(
              0,
              kind.ports(),
              chosen.contains(-1) ? List.of() : chosen.stream().map(ohms::get).toList());
        });
  }

  private Port port(String terminals) {
    List<String> names = nodesOf(terminals);
    Port port =
        new Port(node(names.get(0)), names.size() == 1 ? Circuit.GROUND : node(names.get(1)));
    if (names.size() > 2 || port.from() == port.to()) {
      throw new InvalidInputException(
          "the port "
              + Wording.quoted(terminals)
              + " needs two different nodes, as in a:b, or one that is not the ground");
    }
    return port;
  }

  private int node(String written) {
    Integer node = nodes.get(Fields.key(written));
    if (node == null) {
      List<String> names = pins.stream().map(pin -> circuit.nodes().get(pin).toString()).toList();
      throw new InvalidInputException(
          "there is no node "
              + Wording.quoted(written)
              + " for a port"
              + (names.isEmpty() ? "" : "; the pins are " + Wording.listed(names)));
    }
    return node;
  }
}
