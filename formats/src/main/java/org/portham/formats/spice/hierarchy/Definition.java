package org.portham.formats.spice.hierarchy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.portham.api.InvalidInputException;
import org.portham.formats.spice.syntax.Card;
import org.portham.formats.spice.syntax.Fields;
import org.portham.formats.spice.syntax.Formula;
import org.portham.formats.spice.syntax.Place;
import org.portham.formats.variables.Wording;

/**
 * A subcircuit as written, or the top level of a file. It changes only while the file is read. The
 * keys of its maps are in lower case.
 */
final class Definition {
  final String name;
  final Place place;
  final List<String> pins = new ArrayList<>();
  final List<Card> elements = new ArrayList<>();
  final Map<String, Formula> parameters = new HashMap<>();
  final Map<String, Formula> functions = new HashMap<>();
  final Map<String, Card> models = new HashMap<>();
  final Map<String, Definition> subcircuits = new LinkedHashMap<>();

  /** Every card that is its own, by which a second copy is told from a rival. */
  final List<String> text = new ArrayList<>();

  @Nullable Definition outer;

  /** The comment that says what its ports carry. */
  @Nullable Card portsComment;

  /** The first thing that is wrong with it, which matters only if it is used. */
  private @Nullable String fault;

  Definition(String name, Place place, @Nullable Definition outer) {
    this.name = name;
    this.place = place;
    this.outer = outer;
  }

  void spoil(InvalidInputException refusal) {
    if (fault == null) {
      fault = refusal.getMessage();
    }
  }

  void requireSound() {
    if (fault != null) {
      throw new InvalidInputException(fault);
    }
  }

  void adopt(Definition inner) {
    inner.outer = this;
    Definition first = subcircuits.putIfAbsent(Fields.key(inner.name), inner);
    if (first != null && !first.text.equals(inner.text)) {
      first.spoil(
          inner.place.refusal(
              "the subcircuit "
                  + Wording.quoted(inner.name)
                  + " is defined otherwise on "
                  + first.place));
    }
  }

  Optional<Definition> subcircuit(String wanted) {
    return visible(definition -> definition.subcircuits.get(Fields.key(wanted)));
  }

  Optional<Card> model(String wanted) {
    return visible(definition -> definition.models.get(Fields.key(wanted)));
  }

  private <T> Optional<T> visible(Function<Definition, @Nullable T> lookup) {
    for (Definition definition = this; definition != null; definition = definition.outer) {
      T found = lookup.apply(definition);
      if (found != null) {
        return Optional.of(found);
      }
    }
    return Optional.empty();
  }
}
