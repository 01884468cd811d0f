package org.portham.formats.spice.circuit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.portham.api.Construction;
import org.portham.api.Conversion;
import org.portham.api.Description;
import org.portham.api.InvalidInputException;
import org.portham.api.LinearSystem;
import org.portham.api.SystemKind;
import org.portham.api.SystemKind.Ports;
import org.portham.api.spi.PortRequest;
import org.portham.formats.variables.Limits;
import org.portham.formats.variables.Wording;

/**
 * A circuit with its ports, as Z, Y or S parameters. It stays a list of elements until converted.
 */
public final class Netlist implements LinearSystem {

  private final Circuit circuit;
  private final List<Port> ports;
  private final SystemKind kind;
  private final Construction construction;
  private final List<String> notes;

  private Netlist(
      Circuit circuit,
      List<Port> ports,
      SystemKind kind,
      Construction construction,
      List<String> notes) {
    this.circuit = circuit;
    this.ports = ports;
    this.kind = kind;
    this.construction = construction;
    this.notes = List.copyOf(notes);
  }

  /**
   * With the parameters that the user asks for, or else the first that exist of those that Portham
   * wrote it from, Z, Y and S.
   *
   * @throws InvalidInputException if its equations are singular; it names the node or the loop
   */
  public static Netlist of(Part part, PortRequest request) {
    Circuit circuit = part.circuit();
    List<Port> ports = part.ports(request.terminals());
    Couplings couplings = Couplings.of(circuit);
    Solvability solvability = new Solvability(circuit, ports, couplings);
    List<String> notes = new ArrayList<>(part.notes());
    Optional<SystemKind> recorded = part.recordedAt(ports);
    List<Double> ohms =
        SystemKind.referencesFor(
            ports.size(),
            request.referenceImpedances().isEmpty()
                ? recorded.map(SystemKind::referenceImpedances).orElse(List.of())
                : request.referenceImpedances());
    List<SystemKind> wanted =
        request
            .parameters()
            .map(Stream::of)
            .orElseGet(
                () ->
                    Stream.concat(
                        recorded.map(SystemKind::ports).stream(),
                        Stream.of(Ports.IMPEDANCE, Ports.ADMITTANCE, Ports.SCATTERING)))
            .map(
                parameters ->
                    new SystemKind(
                        0, parameters, parameters == Ports.SCATTERING ? ohms : List.of()))
            .distinct()
            .toList();
    SystemKind kind = solvability.firstThatExists(wanted, ohms);
    if (request.parameters().isEmpty() || request.terminals().isEmpty()) {
      notes.add(
          "the netlist is read as "
              + kind.ports().letter()
              + " parameters at the "
              + (ports.size() == 1 ? "port " : "ports ")
              + Wording.listed(ports.stream().map(port -> port.nameIn(circuit)).toList())
              + "; --as and --ports choose others");
    }
    return new Netlist(
        circuit, ports, kind, Suspects.judge(circuit, couplings, solvability.unknowns()), notes);
  }

  /** What was assumed in reading it. */
  public List<String> notes() {
    return notes;
  }

  @Override
  public SystemKind kind() {
    return kind;
  }

  @Override
  public Construction construction() {
    return construction;
  }

  @Override
  public Conversion convert(Function<Description, Conversion> converter) {
    long order = (long) construction.unknowns() + ports.size();
    Limits.requireShape("the dense matrix of the circuit's equations", order, order);
    return converter.apply(Pencil.of(circuit, ports, kind)).withKind(kind);
  }

  /** The elements fix what the parameters are, so they cannot be declared to be others. */
  @Override
  public LinearSystem withKind(SystemKind declared) {
    if (!declared.equals(kind)) {
      throw new InvalidInputException(
          "a netlist is a circuit in continuous time, whose kind cannot be declared; "
              + "--as Z, Y or S chooses its parameters");
    }
    return this;
  }
}
