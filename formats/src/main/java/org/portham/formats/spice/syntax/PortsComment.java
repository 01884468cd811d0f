package org.portham.formats.spice.syntax;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.portham.api.SystemKind;

/**
 * The comment in which Portham records which parameters a subcircuit was made from, such as {@code
 * * Portham ports: S 50 75}. A simulator has no use for it.
 */
public final class PortsComment {
  /** The directive that the comment becomes when it is read. */
  public static final String DIRECTIVE = ".portham";

  static final String BEGINNING = "* Portham ports:";

  private PortsComment() {}

  /**
   * A reference impedance that all ports share stands once, since simulators limit a line's length.
   */
  public static String of(SystemKind kind) {
    List<Double> ohms = kind.referenceImpedances();
    return BEGINNING
        + " "
        + kind.ports().letter()
        + ohms.stream()
            .limit(Set.copyOf(ohms).size() == 1 ? 1 : ohms.size())
            .map(value -> " " + value)
            .collect(Collectors.joining());
  }

  public static SystemKind read(Card card) {
    Fields fields = Fields.of(card);
    Scope plain = Scope.outermost(Map.of(), Map.of());
    List<Double> ohms =
        fields.from(2).stream().map(text -> plain.evaluate(text, card.place())).toList();
    return fields.from(1).stream()
        .findFirst()
        .flatMap(SystemKind.Ports::ofLetter)
        .map(parameters -> new SystemKind(0, parameters, ohms))
        .orElseThrow(() -> card.place().refusal("the comment on the ports must say Z, Y or S"));
  }
}
