package org.portham.formats.spice.circuit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.portham.api.Construction;
import org.portham.formats.variables.Wording;

/**
 * The elements that may make a circuit active. Without any, it is passive by Tellegen's theorem.
 */
final class Suspects {
  private Suspects() {}

  static Construction judge(Circuit circuit, Couplings couplings, int unknowns) {
    List<String> suspects = new ArrayList<>();
    List<String> negative = cited(circuit, element -> element.control() == null);
    if (!negative.isEmpty()) {
      suspects.add(
          Wording.listed(negative) + (negative.size() == 1 ? " is negative" : " are negative"));
    }
    suspects.addAll(couplings.suspects());
    List<String> sources = cited(circuit, element -> element.control() != null);
    if (!sources.isEmpty()) {
      suspects.add(
          Wording.listed(sources)
              + (sources.size() == 1 ? " is a controlled source" : " are controlled sources"));
    }
    boolean proved = suspects.isEmpty() && couplings.finding() != Couplings.Finding.UNKNOWN;
    String proof =
        "it has only R, L and C that are not negative"
            + (circuit.couplings().isEmpty() ? "" : ", and a semidefinite inductance matrix");
    return new Construction(proved ? Optional.of(proof) : Optional.empty(), suspects, unknowns);
  }

  private static List<String> cited(Circuit circuit, Predicate<Element> wanted) {
    return circuit.elements().stream()
        .filter(Element::mayBeActive)
        .filter(wanted)
        .map(Element::cited)
        .distinct()
        .toList();
  }
}
