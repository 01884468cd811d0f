package org.portham.formats.spice.hierarchy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.portham.api.InvalidInputException;
import org.portham.api.spi.FileSource;
import org.portham.formats.spice.circuit.Part;
import org.portham.formats.spice.syntax.Card;
import org.portham.formats.spice.syntax.Fields;
import org.portham.formats.variables.Wording;

/** The parts of a netlist. Immutable and thread-safe. */
public final class Library {
  private static final int MOST_LISTED = 40;

  private final Deck deck;

  private Library(Deck deck) {
    this.deck = deck;
  }

  public static Library read(FileSource source) throws IOException {
    return new Library(Deck.read(source));
  }

  /**
   * The names of its subcircuits, without the templates: those that others use and that lack a
   * value until one of them gives it.
   */
  public List<String> names() {
    Set<String> used =
        all().stream()
            .flatMap(definition -> definition.elements.stream())
            .filter(card -> card.keyword().startsWith("x"))
            .flatMap(card -> card.plainWords().stream())
            .collect(Collectors.toSet());
    return all().stream()
        .filter(
            definition ->
                !used.contains(Fields.key(definition.name))
                    || !Expansion.lacksParameter(deck, definition))
        .map(definition -> definition.name)
        .toList();
  }

  /** The subcircuit of this name, in any case. */
  public Part part(String name) {
    Definition definition = deck.top.subcircuits.get(Fields.key(name));
    if (definition == null) {
      throw new InvalidInputException(
          "it has no subcircuit "
              + Wording.quoted(name)
              + (all().isEmpty() ? "" : ", but " + listed()));
    }
    List<String> notes = new ArrayList<>(deck.notes);
    if (!deck.top.elements.isEmpty()) {
      notes.add(
          "only the subcircuit "
              + definition.name
              + " is read, and not the elements outside it, from "
              + deck.top.elements.get(0).place());
    }
    return Expansion.of(deck, definition, notes);
  }

  /**
   * What is meant when no part is named: the only subcircuit, or the elements outside all
   * subcircuits if the user names ports among their nodes.
   */
  public Part onlyPart(List<String> portNodes) {
    List<Card> outside = deck.top.elements;
    Set<String> words =
        outside.stream().flatMap(card -> card.plainWords().stream()).collect(Collectors.toSet());
    boolean amongThem =
        portNodes.stream()
            .map(Fields::key)
            .allMatch(node -> words.contains(node) || Instance.GROUND_NAMES.contains(node));
    if (!outside.isEmpty() && (all().isEmpty() || (!portNodes.isEmpty() && amongThem))) {
      List<String> notes = new ArrayList<>(deck.notes);
      if (!all().isEmpty()) {
        notes.add("the whole circuit is read; --subckt chooses one of its subcircuits");
      }
      return Expansion.of(deck, deck.top, notes);
    }
    List<Definition> own = all().stream().filter(part -> part.place.file().isEmpty()).toList();
    List<Definition> candidates = own.isEmpty() ? all() : own;
    if (candidates.size() == 1) {
      return part(candidates.get(0).name);
    }
    if (!candidates.isEmpty()) {
      throw new InvalidInputException(
          "it has "
              + listed()
              + ". Choose one with --subckt NAME, or go through them with 'check --all'");
    }
    throw new InvalidInputException(
        deck.sections.isEmpty()
            ? "it has neither a subcircuit nor an element"
            : "its content lies in sections, such as "
                + Wording.quoted(deck.sections.iterator().next())
                + "; choose one in a file that has the line .lib FILE SECTION");
  }

  private List<Definition> all() {
    return List.copyOf(deck.top.subcircuits.values());
  }

  private String listed() {
    int count = all().size();
    return count
        + (count == 1 ? " part: " : " parts: ")
        + Wording.firstOf(all().stream().map(part -> part.name).toList(), MOST_LISTED);
  }
}
