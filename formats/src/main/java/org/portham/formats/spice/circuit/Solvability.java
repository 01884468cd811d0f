package org.portham.formats.spice.circuit;

import java.util.List;
import java.util.Optional;
import org.portham.api.InvalidInputException;
import org.portham.api.SystemKind;
import org.portham.api.SystemKind.Ports;
import org.portham.formats.variables.Limits;

/** Which parameters a circuit has: by its graph where that decides, and else by its values. */
final class Solvability {
  private final Topology topology;
  private final Regularity regularity;
  private final boolean graphDecides;

  Solvability(Circuit circuit, List<Port> ports, Couplings couplings) {
    topology = new Topology(circuit, ports);
    regularity = new Regularity(circuit, ports, topology.wholeForest());
    graphDecides =
        couplings.finding() == Couplings.Finding.DEFINITE
            && circuit.elements().stream()
                .allMatch(element -> element.control() == null && element.value() >= 0);
  }

  /** About how many unknowns the circuit's pencil has. */
  int unknowns() {
    return regularity.order();
  }

  /**
   * The first of these kinds for which the pencil is regular.
   *
   * @param ohms the reference impedances with which S would be tried
   */
  SystemKind firstThatExists(List<SystemKind> wanted, List<Double> ohms) {
    Optional<String> fault = topology.fault();
    if (fault.isPresent()) {
      throw singular(fault.get());
    }
    String obstacle = "";
    for (SystemKind kind : wanted) {
      obstacle = obstacleTo(kind).orElse("");
      if (obstacle.isEmpty()) {
        return kind;
      }
    }
    if (obstacleTo(new SystemKind(0, Ports.SCATTERING, ohms)).isPresent()) {
      throw singular(obstacle);
    }
    throw new InvalidInputException(
        "the circuit has no "
            + wanted.get(0).ports().letter()
            + " parameters, since their pencil is singular: "
            + obstacle
            + ". --as S gives parameters that exist");
  }

  /** A pencil that is too large to be tested is also too large to be built. */
  private Optional<String> obstacleTo(SystemKind kind) {
    long order = regularity.order();
    boolean testable = order <= Limits.LARGEST_ORDER && order * order <= Limits.mostEntries();
    return topology
        .obstacleTo(kind.ports())
        .or(() -> graphDecides || !testable ? Optional.empty() : regularity.obstacleTo(kind));
  }

  private static InvalidInputException singular(String cause) {
    return new InvalidInputException("the circuit's equations are singular: " + cause);
  }
}
