package org.portham.formats.spice.hierarchy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.portham.formats.spice.circuit.CircuitBuilder;
import org.portham.formats.spice.circuit.Coupling;
import org.portham.formats.spice.circuit.Element;
import org.portham.formats.spice.circuit.ElementType;
import org.portham.formats.spice.circuit.Label;
import org.portham.formats.spice.syntax.Card;
import org.portham.formats.spice.syntax.Fields;
import org.portham.formats.variables.Wording;

/**
 * Turns the card of an element into branches of the circuit. A field that it does not know is
 * refused.
 */
final class ElementCards {
  private static final String SUPPORTED = "rlckefghvx";

  private final CircuitBuilder circuit;
  private final PassiveValues values;

  ElementCards(CircuitBuilder circuit, PassiveValues values) {
    this.circuit = circuit;
    this.values = values;
  }

  static char letterOf(Fields fields) {
    return Character.toLowerCase(fields.name().charAt(0));
  }

  static void requireSupported(Card card) {
    char letter = card.keyword().isEmpty() ? ' ' : card.keyword().charAt(0);
    if (SourceCard.LETTERS.indexOf(letter) >= 0) {
      SourceCard.requireNoBehaviour(card);
    }
    if (SUPPORTED.indexOf(letter) >= 0) {
      return;
    }
    String what =
        switch (letter) {
          case 'd' -> "a diode";
          case 'q', 'm', 'j', 'z' -> "a transistor";
          case 't', 'o', 'u' -> "a transmission line";
          case 'b' -> "a behavioural source";
          case 'i' -> "an independent current source";
          case 's', 'w' -> "a switch or a distributed element";
          default -> "no element that Portham knows";
        };
    throw card.refusal(
        "is "
            + what
            + "; only R, L, C, K, E, F, G, H, zero-volt sources and subcircuits are supported");
  }

  /** An R, L, C, K or V. A controlled source is a {@link SourceCard}. */
  void add(Fields fields, Instance instance) {
    switch (letterOf(fields)) {
      case 'r' -> passive(ElementType.RESISTOR, fields, instance);
      case 'l' -> passive(ElementType.INDUCTOR, fields, instance);
      case 'c' -> passive(ElementType.CAPACITOR, fields, instance);
      case 'k' -> couple(fields, instance);
      default -> probe(fields, instance);
    }
  }

  /** LTspice puts Rser and Lser in series with the element, and Rpar and Cpar across the whole. */
  private void passive(ElementType type, Fields fields, Instance instance) {
    PassiveValues.Values given = values.of(type, fields, instance);
    int from = instance.node(fields.words().get(1));
    int to = instance.node(fields.words().get(2));
    Branches branches = new Branches(fields, instance.label(fields.name()), given.copies());
    int inner = from;
    if (given.parasitic("rser") != 0) {
      int next = circuit.node(new Label(branches.label, "Rser"));
      branches.parasitic(ElementType.RESISTOR, "Rser", inner, next, given);
      inner = next;
    }
    if (given.parasitic("lser") != 0) {
      int next = circuit.node(new Label(branches.label, "Lser"));
      branches.parasitic(ElementType.INDUCTOR, "Lser", inner, next, given);
      branches.parasitic(ElementType.RESISTOR, "RLshunt", inner, next, given);
      inner = next;
    }
    int index = branches.add(type, branches.label, inner, to, given.value());
    branches.parasitic(ElementType.RESISTOR, "Rpar", from, to, given);
    branches.parasitic(ElementType.CAPACITOR, "Cpar", from, to, given);
    if (type == ElementType.INDUCTOR) {
      instance.inductors.put(Fields.key(fields.name()), index);
    }
  }

  /** The branches of one R, L or C, of which so many copies stand in parallel. */
  private final class Branches {
    final Fields fields;
    final Label label;
    final double copies;

    Branches(Fields fields, Label label, double copies) {
      this.fields = fields;
      this.label = label;
      this.copies = copies;
    }

    int add(ElementType type, Label name, int from, int to, double value) {
      double together = type == ElementType.CAPACITOR ? value * copies : value / copies;
      if (!Double.isFinite(together) || (together != 0 && !Double.isFinite(1 / together))) {
        throw fields.refusal("has a value beyond the range of numbers");
      }
      return circuit.add(new Element(type, name, fields.place(), from, to, together));
    }

    void parasitic(ElementType type, String name, int from, int to, PassiveValues.Values given) {
      double value = given.parasitic(Fields.key(name));
      if (value != 0) {
        add(type, new Label(label, name), from, to, value);
      }
    }
  }

  private void probe(Fields fields, Instance instance) {
    if (fields.words().size() < 3) {
      throw fields.refusal("needs two nodes");
    }
    PassiveValues.requireOnly(fields, Set.of("dc", "ac"));
    List<String> levels = new ArrayList<>(fields.from(3));
    levels.addAll(fields.assignments().values());
    for (int k = 0; k < levels.size(); k++) {
      String word = Fields.key(levels.get(k));
      // AC without a value is one volt.
      boolean heading =
          word.equals("dc")
              || (word.equals("ac")
                  && k + 4 < fields.words().size()
                  && !levels.get(k + 1).equalsIgnoreCase("dc"));
      if (!heading
          && (word.matches("ac|pulse|sine?|exp|pwl|sffm|am")
              || instance.scope.evaluate(word, fields.place()) != 0)) {
        throw fields.refusal("is a source of more than zero volts, which no passive part has");
      }
    }
    int from = instance.node(fields.words().get(1));
    int to = instance.node(fields.words().get(2));
    Element probe =
        new Element(ElementType.PROBE, instance.label(fields.name()), fields.place(), from, to, 0);
    instance.probes.put(Fields.key(fields.name()), circuit.add(probe));
  }

  /** One card may couple any number of inductors, each with each. */
  private void couple(Fields fields, Instance instance) {
    PassiveValues.requireOnly(fields, Set.of("k"));
    List<String> words = new ArrayList<>(fields.from(1));
    words.addAll(fields.assignments().values());
    if (words.size() < 3) {
      throw fields.refusal("needs two inductors and a coefficient");
    }
    if (instance.definition.model(words.get(words.size() - 1)).isPresent()) {
      throw fields.refusal("has a model of a magnetic core, which is not linear");
    }
    List<Integer> inductors =
        words.subList(0, words.size() - 1).stream()
            .map(name -> named(name, instance.inductors, "inductor", fields))
            .toList();
    if (Set.copyOf(inductors).size() < inductors.size()) {
      throw fields.refusal("couples an inductor with itself");
    }
    double coefficient = instance.scope.evaluate(words.get(words.size() - 1), fields.place());
    Label label = instance.label(fields.name());
    for (int i = 0; i < inductors.size(); i++) {
      for (int j = 0; j < i; j++) {
        circuit.add(
            new Coupling(label, fields.place(), inductors.get(j), inductors.get(i), coefficient));
      }
    }
  }

  static int named(String name, Map<String, Integer> known, String what, Fields fields) {
    Integer index = known.get(Fields.key(name));
    if (index == null) {
      throw fields.refusal(
          "names " + Wording.quoted(name) + ", which is no " + what + " of its subcircuit");
    }
    return index;
  }
}
