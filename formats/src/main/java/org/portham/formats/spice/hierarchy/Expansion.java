package org.portham.formats.spice.hierarchy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.portham.api.InvalidInputException;
import org.portham.formats.spice.circuit.Circuit;
import org.portham.formats.spice.circuit.CircuitBuilder;
import org.portham.formats.spice.circuit.Part;
import org.portham.formats.spice.syntax.Card;
import org.portham.formats.spice.syntax.Fields;
import org.portham.formats.spice.syntax.Place;
import org.portham.formats.spice.syntax.PortsComment;
import org.portham.formats.spice.syntax.Scope;
import org.portham.formats.variables.Wording;

/** Replaces each instance of a subcircuit by its elements. The size is counted beforehand. */
final class Expansion {
  private static final int MOST_ELEMENTS = 5_000_000;
  private static final int DEEPEST = 100;

  /**
   * A definition's cards taken apart, once for all its instances.
   *
   * @param steps each adds one card to an instance
   * @param size the number of elements and instances after expansion
   * @param depth the levels of instances within it
   */
  private record Body(List<Consumer<Instance>> steps, long size, int depth) {}

  private final Deck deck;
  private final Scope global;
  private final CircuitBuilder circuit = new CircuitBuilder();
  private final IdentityHashMap<Definition, Body> bodies = new IdentityHashMap<>();
  private final List<Definition> underWay = new ArrayList<>();
  private final Set<String> idleParameters = new LinkedHashSet<>();
  private final ElementCards cards;

  private Expansion(Deck deck) {
    this.deck = deck;
    global = Scope.outermost(deck.top.parameters, deck.top.functions);
    cards = new ElementCards(circuit, new PassiveValues(deck, global));
  }

  static Part of(Deck deck, Definition chosen, List<String> notes) {
    return new Expansion(deck).part(chosen, notes);
  }

  static boolean lacksParameter(Deck deck, Definition definition) {
    Expansion expansion = new Expansion(deck);
    try {
      expansion.part(definition, List.of());
      return false;
    } catch (InvalidInputException refusal) {
      return expansion.global.lackedParameter();
    }
  }

  private Part part(Definition chosen, List<String> earlierNotes) {
    bodyOf(chosen);
    Scope scope = global.inner(chosen.parameters, chosen.functions, Map.of());
    Instance part =
        new Instance(chosen, chosen.outer == null ? global : scope, deck.globalNodes, circuit);
    List<Integer> pins = chosen.pins.stream().map(part::node).toList();
    expand(part);
    List<String> notes = new ArrayList<>(earlierNotes);
    if (global.assumedTemperature()) {
      notes.add("the temperature is taken as 27 degrees Celsius; a line .temp sets another");
    }
    if (!idleParameters.isEmpty()) {
      notes.add(
          "a parameter that its subcircuit neither declares nor uses has no effect, and may be misspelt: "
              + Wording.listed(List.copyOf(idleParameters)));
    }
    Map<String, Integer> nodes = new HashMap<>(part.nodes);
    Instance.GROUND_NAMES.forEach(name -> nodes.put(name, Circuit.GROUND));
    return new Part(
        chosen.name,
        circuit.build(),
        pins,
        nodes,
        Optional.ofNullable(chosen.portsComment).map(PortsComment::read),
        notes);
  }

  private Body bodyOf(Definition definition) {
    Body known = bodies.get(definition);
    if (known != null) {
      return known;
    }
    definition.requireSound();
    underWay.add(definition);
    List<Consumer<Instance>> steps = new ArrayList<>();
    // K, F and H name other elements, which may stand after them.
    List<Consumer<Instance>> referring = new ArrayList<>();
    Map<String, SourceCard> sources = new LinkedHashMap<>();
    Map<String, Place> named = new HashMap<>();
    long size = 0;
    int depth = 0;
    for (Card card : definition.elements) {
      ElementCards.requireSupported(card);
      Fields fields = Fields.of(card);
      Place first = named.putIfAbsent(card.keyword(), card.place());
      if (first != null) {
        throw fields.refusal("is also the name of the element on " + first);
      }
      char letter = ElementCards.letterOf(fields);
      Consumer<Instance> step;
      if (SourceCard.LETTERS.indexOf(letter) >= 0) {
        SourceCard source = new SourceCard(fields);
        sources.put(Fields.key(fields.name()), source);
        size += source.size();
        step = instance -> source.addTo(circuit, instance);
      } else if (letter == 'x') {
        Body inner = bodyWithin(fields, definition);
        size += 1 + inner.size();
        depth = Math.max(depth, inner.depth() + 1);
        step = instance -> instantiate(fields, instance);
      } else {
        size++;
        step = instance -> cards.add(fields, instance);
      }
      ("kfh".indexOf(letter) >= 0 ? referring : steps).add(step);
      if (size > MOST_ELEMENTS) {
        throw fields.refusal(
            "expands the circuit past the limit of " + MOST_ELEMENTS + " elements");
      }
    }
    underWay.remove(underWay.size() - 1);
    steps.addAll(0, probesOf(sources));
    steps.addAll(referring);
    Body body = new Body(steps, size, depth);
    bodies.put(definition, body);
    return body;
  }

  /** A probe for each E and H whose current controls an F or H. */
  private List<Consumer<Instance>> probesOf(Map<String, SourceCard> sources) {
    Set<String> sensed =
        sources.values().stream()
            .flatMap(source -> source.sensedSources().stream())
            .filter(name -> name.startsWith("e") || name.startsWith("h"))
            .collect(Collectors.toSet());
    return sources.entrySet().stream()
        .filter(source -> sensed.contains(source.getKey()))
        .<Consumer<Instance>>map(
            source -> instance -> source.getValue().addProbeTo(circuit, instance))
        .toList();
  }

  private Body bodyWithin(Fields call, Definition caller) {
    Definition called = called(call, caller);
    if (underWay.contains(called)) {
      throw call.refusal("makes the subcircuit " + Wording.quoted(called.name) + " contain itself");
    }
    if (underWay.size() > DEEPEST || underWay.size() + bodyOf(called).depth() > DEEPEST) {
      throw call.refusal("nests subcircuits past the limit of " + DEEPEST + " levels");
    }
    int nodes = call.words().size() - 2;
    if (nodes != called.pins.size()) {
      throw call.refusal(
          "has "
              + nodes
              + " nodes, but "
              + Wording.quoted(called.name)
              + " has "
              + called.pins.size()
              + " pins");
    }
    return bodyOf(called);
  }

  private static Definition called(Fields call, Definition caller) {
    if (call.words().size() < 2) {
      throw call.refusal("needs nodes and the name of a subcircuit");
    }
    String name = call.words().get(call.words().size() - 1);
    return caller
        .subcircuit(name)
        .orElseThrow(
            () ->
                call.refusal(
                    "uses the subcircuit " + Wording.quoted(name) + ", which is not defined"));
  }

  private void expand(Instance instance) {
    bodyOf(instance.definition).steps().forEach(step -> step.accept(instance));
  }

  private void instantiate(Fields call, Instance caller) {
    Definition called = called(call, caller.definition);
    Map<String, Double> given = new HashMap<>();
    call.assignments()
        .forEach((name, text) -> given.put(name, caller.scope.evaluate(text, call.place())));
    double copies = called.parameters.containsKey("m") ? 1 : given.getOrDefault("m", 1.0);
    if (copies <= 0) {
      throw call.refusal("needs a positive number of copies m");
    }
    Scope scope = caller.scope.inner(called.parameters, called.functions, given);
    Instance inner = new Instance(caller, call.name(), called, scope, copies);
    for (int k = 0; k < called.pins.size(); k++) {
      inner.nodes.put(Fields.key(called.pins.get(k)), caller.node(call.words().get(k + 1)));
    }
    expand(inner);
    // Vendors pass parameters that the subcircuit uses without declaring them.
    for (String name : call.assignments().keySet()) {
      if (!name.equals("m") && !called.parameters.containsKey(name) && !scope.hasUsed(name)) {
        idleParameters.add(Wording.quoted(name) + " on " + call.place());
      }
    }
  }
}
