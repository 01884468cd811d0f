package org.portham.formats.spice.hierarchy;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.portham.api.InvalidInputException;
import org.portham.api.spi.FileSource;
import org.portham.formats.spice.syntax.Card;
import org.portham.formats.spice.syntax.Fields;
import org.portham.formats.spice.syntax.Formula;
import org.portham.formats.spice.syntax.Includes;
import org.portham.formats.spice.syntax.Lexer;
import org.portham.formats.spice.syntax.Place;
import org.portham.formats.spice.syntax.PortsComment;
import org.portham.formats.spice.syntax.Scope;
import org.portham.formats.spice.syntax.Sections;
import org.portham.formats.variables.Wording;

/**
 * A file and what it includes, sorted into definitions. Nothing is evaluated yet. A fault within a
 * subcircuit spoils only that one; a fault outside could change them all, and is refused at once.
 */
final class Deck {
  /** Directives about analyses and their output, which leave the circuit as it is. */
  private static final Set<String> HARMLESS =
      Set.of(
          (".ac .dc .op .tran .noise .tf .pz .sens .disto .sp .lin .net .four .fft .print .plot .probe"
                  + " .save .meas .measure .graph .watch .width .title .ic .nodeset .backanno .wave"
                  + " .prot .protect .unprot .unprotect .endl")
              .split(" ", -1));

  /** Options that add elements, or change which parameter a name means. */
  private static final Set<String> ALTERING =
      Set.of("rshunt", "gshunt", "cshunt", "rseries", "parhier");

  private static final Pattern FUNCTION =
      Pattern.compile("(\\w++)\\s*+\\(([\\w\\s,]*+)\\)\\s*+=?(.++)");

  final Definition top = new Definition("", new Place("", 1), null);
  final Set<String> globalNodes = new HashSet<>();
  final List<String> notes = new ArrayList<>();

  /** The sections of the user's own file, which nothing has asked for. */
  final Set<String> sections;

  Formula temperature = new Formula(top.place, String.valueOf(Scope.ROOM_TEMPERATURE));
  Formula nominalTemperature = temperature;

  private final Includes includes;
  private final Deque<Definition> open = new ArrayDeque<>();
  private boolean inScript;
  private boolean ended;

  private @Nullable Card droppedAfterEnd;

  private Deck(Includes includes, Set<String> sections) {
    this.includes = includes;
    this.sections = sections;
  }

  static Deck read(FileSource source) throws IOException {
    Includes includes = new Includes(source);
    Sections own = Sections.of(includes.ownCards());
    Deck deck = new Deck(includes, own.named().keySet());
    deck.withoutTitle(own.outside()).forEach(deck::take);
    deck.closeTheRest();
    return deck;
  }

  /**
   * The first line of a deck is its title, but a file that is made to be included has none. An
   * element is told from a title by nodes that other elements have too.
   */
  private List<Card> withoutTitle(List<Card> cards) {
    if (cards.isEmpty() || cards.get(0).place().line() > 1 || cards.get(0).isDirective()) {
      return cards;
    }
    List<Card> rest = cards.subList(1, cards.size());
    Set<String> nodes = new HashSet<>(Instance.GROUND_NAMES);
    rest.stream()
        .filter(card -> !card.isDirective())
        .forEach(card -> nodes.addAll(card.plainWords()));
    // A coupling names elements where others name nodes.
    rest.forEach(card -> nodes.add(Fields.key(card.keyword())));
    long shared = cards.get(0).plainWords().stream().limit(2).filter(nodes::contains).count();
    if (shared == 2 || (shared == 1 && Lexer.hasElement(cards.get(0).text()))) {
      notes.add("line 1 is taken as an element, and not as a title");
      return cards;
    }
    notes.add("line 1 is taken as the title");
    return rest;
  }

  private void take(Card card) {
    String keyword = card.keyword();
    if (inScript) {
      inScript = !keyword.equals(".endc");
    } else if (keyword.equals(".subckt") || keyword.equals(".macro")) {
      begin(card);
    } else if (keyword.equals(".ends") || keyword.equals(".eom")) {
      end(card);
    } else if (!open.isEmpty()) {
      Definition within = open.getFirst();
      within.text.add(card.text());
      try {
        add(card, within);
      } catch (InvalidInputException fault) {
        within.spoil(fault);
      }
    } else if (!ended) {
      add(card, top);
    } else if (droppedAfterEnd == null
        && card.isDirective()
        && !keyword.equals(".end")
        && !HARMLESS.contains(keyword)) {
      droppedAfterEnd = card;
    }
  }

  private void begin(Card card) {
    List<String> named = List.of(card.rest().split("[\\s(,]", 2));
    Definition definition = new Definition(named.get(0), card.place(), null);
    definition.text.add(card.text());
    open.push(definition);
    try {
      if (droppedAfterEnd != null) {
        throw droppedAfterEnd
            .place()
            .refusal(
                Wording.quoted(droppedAfterEnd.keyword())
                    + " follows .end, and a later subcircuit may depend on it; remove the .end, or give each part its own file");
      }
      Fields fields = Fields.of(card);
      if (fields.words().size() < 2) {
        throw fields.refusal("needs a name");
      }
      definition.pins.addAll(fields.from(2));
      if (definition.pins.stream().map(Fields::key).distinct().count() < definition.pins.size()) {
        throw fields.refusal("lists a pin twice");
      }
      if (definition.pins.stream().anyMatch(pin -> pin.endsWith(":"))) {
        throw fields.refusal("has a list other than PARAMS:, which is not supported");
      }
      assign(fields, definition);
    } catch (InvalidInputException fault) {
      definition.spoil(fault);
    }
  }

  /** Vendors are careless of the name after .ends, so it is not compared. */
  private void end(Card card) {
    if (!open.isEmpty()) {
      Definition finished = open.pop();
      if (!open.isEmpty()) {
        open.getFirst().text.addAll(finished.text);
      }
      (open.isEmpty() ? top : open.getFirst()).adopt(finished);
    } else if (!top.elements.isEmpty()) {
      throw card.place().refusal(".ends has no .subckt, so elements before it may be astray");
    }
  }

  /** What follows a subcircuit without .ends was not meant to be nested in it. */
  private void closeTheRest() {
    if (inScript) {
      throw new InvalidInputException(".control has no .endc");
    }
    while (!open.isEmpty()) {
      Definition unclosed = open.removeLast();
      unclosed.spoil(
          unclosed.place.refusal(
              "the subcircuit " + Wording.quoted(unclosed.name) + " has no .ends"));
      top.adopt(unclosed);
      unclosed.subcircuits.values().forEach(top::adopt);
    }
  }

  private void add(Card card, Definition within) {
    if (!card.isDirective()) {
      within.elements.add(card);
      return;
    }
    if (Includes.isInclusion(card)) {
      includes.follow(card, cards -> cards.forEach(this::take));
      return;
    }
    switch (card.keyword()) {
      case ".param", ".params", ".parameter", ".parameters", ".func" -> define(card, within);
      case ".model" -> within.models.put(Fields.key(card.rest().split("\\s", 2)[0]), card);
      case ".global" -> Fields.of(card).from(1).forEach(node -> globalNodes.add(Fields.key(node)));
      case ".temp" -> setTemperature(new Formula(card.place(), card.rest()));
      case ".option", ".options", ".opt" -> setOptions(Fields.of(card));
      case PortsComment.DIRECTIVE -> within.portsComment = card;
      case ".control" -> {
        inScript = true;
        notes.add("the .control block on " + card.place() + " is not run");
      }
      // Parts that were joined into a library keep their .end, so later subcircuits still count.
      case ".end" -> ended |= open.isEmpty() && card.place().file().isEmpty();
      default -> {
        if (!HARMLESS.contains(card.keyword())) {
          throw card.place()
              .refusal(
                  "the directive "
                      + Wording.quoted(card.keyword())
                      + " is not supported, and may change the circuit");
        }
      }
    }
  }

  private static void define(Card card, Definition within) {
    Matcher function = FUNCTION.matcher(card.rest());
    if (function.matches()) {
      List<String> arguments =
          Stream.of(Fields.key(function.group(2)).split("[\\s,]", -1))
              .filter(name -> !name.isEmpty())
              .toList();
      within.functions.put(
          Fields.key(function.group(1)), new Formula(card.place(), function.group(3), arguments));
      return;
    }
    Fields fields = Fields.of(card);
    List<String> words = fields.from(1);
    if (words.size() == 2 && fields.assignments().isEmpty()) {
      within.parameters.put(Fields.key(words.get(0)), new Formula(card.place(), words.get(1)));
    } else if (words.isEmpty()) {
      assign(fields, within);
    } else {
      throw fields.refusal("needs NAME=VALUE");
    }
  }

  private static void assign(Fields fields, Definition within) {
    fields
        .assignments()
        .forEach((name, text) -> within.parameters.put(name, new Formula(fields.place(), text)));
  }

  /** Options without a value may follow one that has a value. */
  private void setOptions(Fields fields) {
    for (Map.Entry<String, String> option : fields.assignments().entrySet()) {
      String name = option.getKey();
      String value = option.getValue().split("\\s++(?=[a-zA-Z]++(?:\\s|$))", 2)[0];
      if (name.equals("temp")) {
        setTemperature(new Formula(fields.place(), value));
      } else if (name.equals("tnom")) {
        nominalTemperature = new Formula(fields.place(), value);
      } else if (ALTERING.contains(name) && !value.matches("(?i)0|local")) {
        throw fields.refusal("sets " + name + ", which changes the circuit and is not supported");
      }
    }
  }

  private void setTemperature(Formula celsius) {
    temperature = celsius;
    top.parameters.put("temp", celsius);
    top.parameters.put("temper", celsius);
  }
}
