package org.portham.formats.touchstone;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.portham.api.InvalidInputException;
import org.portham.formats.variables.Wording;

/** The option line and the keywords that come before the data. */
final class Header {
  /** Which entries of a matrix are stored, row by row. */
  enum Storage {
    FULL,
    LOWER,
    UPPER
  }

  private final List<String> notes;
  private final Set<String> keywords = new HashSet<>();
  private final List<Double> references = new ArrayList<>();
  private final List<String> modes = new ArrayList<>();
  private @Nullable OptionLine options;
  private @Nullable Integer ports;
  private @Nullable Integer frequencies;
  private @Nullable Boolean byColumns;
  private Storage storage = Storage.FULL;
  private String lastKeyword = "";

  Header(List<String> notes) {
    this.notes = notes;
  }

  /** A keyword in lower case and with single spaces, for a line that begins with a bracket. */
  static String keywordOf(String line) {
    int end = line.indexOf(']');
    if (end < 0) {
      throw new InvalidInputException("the keyword " + Wording.quoted(line) + " lacks its ]");
    }
    return line.substring(1, end).toLowerCase(Locale.ROOT).replaceAll("[\\s_-]+", " ").strip();
  }

  /** By the specification only the first one counts. */
  void readOptions(String line, int number) {
    if (options == null) {
      options = OptionLine.parse(line);
    } else if (!OptionLine.isUnmistakable(line) || !OptionLine.parse(line).equals(options)) {
      notes.add("line " + number + " is a further option line, and only the first counts");
    }
  }

  void readKeyword(String line) {
    lastKeyword = keywordOf(line);
    String keyword = line.substring(0, line.indexOf(']') + 1);
    String argument = line.substring(keyword.length()).strip().toUpperCase(Locale.ROOT);
    if (!keywords.add(lastKeyword)) {
      throw new InvalidInputException(keyword + " is given twice");
    }
    switch (lastKeyword) {
      case "version" -> choice(keyword, argument.replaceFirst("^2$", "2.0"), "2.0", "2.1");
      case "number of ports" -> ports = count(keyword, argument);
      case "number of frequencies" -> frequencies = count(keyword, argument);
      case "number of noise frequencies" -> {}
      case "two port data order" ->
          byColumns = choice(keyword, argument, "12_21", "21_12").equals("21_12");
      case "matrix format" ->
          storage = Storage.valueOf(choice(keyword, argument, "FULL", "LOWER", "UPPER"));
      case "reference", "mixed mode order" -> readList(argument);
      default ->
          throw new InvalidInputException(
              Wording.quoted(keyword) + " is no keyword of Touchstone 2.0 or 2.1 in this place");
    }
  }

  /** Whether the next line goes on with the list of the last keyword. */
  boolean awaitsList() {
    return (lastKeyword.equals("reference") && (ports == null || references.size() < ports))
        || (lastKeyword.equals("mixed mode order") && (ports == null || modes.size() < ports));
  }

  void readList(String text) {
    if (lastKeyword.equals("reference")) {
      for (double ohms : NumberLine.parse(text)) {
        if (!(ohms > 0 && Double.isFinite(ohms))) {
          throw new InvalidInputException("the reference " + ohms + " is no positive resistance");
        }
        references.add(ohms);
      }
    } else if (!text.isEmpty()) {
      modes.addAll(Arrays.asList(text.replaceAll("\\s*,\\s*", ",").split("\\s+", -1)));
    }
  }

  OptionLine options() {
    if (options == null) {
      throw new InvalidInputException(
          "the data need an option line before them, such as '# GHz S MA R 50'");
    }
    return options;
  }

  /** Version 1 has none. */
  boolean hasKeywords() {
    return !keywords.isEmpty();
  }

  /** Whether Z, Y, H and G are relative to the references, as they are in version 1 alone. */
  boolean isNormalized() {
    if (hasKeywords() && !keywords.contains("version") && options().parameter() != 'S') {
      throw new InvalidInputException(
          "there are keywords but no [Version], so the data may be normalized or not");
    }
    return !hasKeywords();
  }

  Optional<Integer> ports() {
    return Optional.ofNullable(ports);
  }

  Optional<Integer> frequencies() {
    return Optional.ofNullable(frequencies);
  }

  Storage storage() {
    return storage;
  }

  /** Whether a full matrix is stored column by column, as only that of a two-port can be. */
  boolean isByColumns(int count) {
    if (count != 2 || storage != Storage.FULL) {
      return false;
    }
    if (byColumns == null && hasKeywords()) {
      notes.add("there is no [Two-Port Data Order], so 21_12 is assumed, as in version 1");
    }
    return byColumns == null || byColumns;
  }

  /** One for each port, or none where R 0 says that S is not normalized to a fixed resistance. */
  List<Double> references(int count) {
    boolean byKeyword = keywords.contains("reference");
    List<Double> ohms = byKeyword ? references : options().ohms();
    if (ohms.equals(List.of(0.0)) && options().parameter() == 'S') {
      return List.of();
    }
    if (ohms.contains(0.0)) {
      throw new InvalidInputException("the option R is 0, which is no positive resistance");
    }
    if (ohms.size() != count && (byKeyword || ohms.size() != 1)) {
      throw new InvalidInputException(
          (byKeyword ? "[Reference]" : "the option R")
              + " has "
              + ohms.size()
              + " resistances, but the number of ports is "
              + count);
    }
    return ohms.size() == count ? ohms : Collections.nCopies(count, ohms.get(0));
  }

  Optional<List<String>> modes() {
    return keywords.contains("mixed mode order") ? Optional.of(modes) : Optional.empty();
  }

  private static int count(String keyword, String argument) {
    if (!argument.matches("\\+?\\d{1,9}") || Integer.parseInt(argument) == 0) {
      throw new InvalidInputException(
          keyword + " needs a positive whole number, not " + Wording.quoted(argument));
    }
    return Integer.parseInt(argument);
  }

  private static String choice(String keyword, String argument, String... allowed) {
    if (!Arrays.asList(allowed).contains(argument)) {
      throw new InvalidInputException(
          keyword
              + " must be "
              + String.join(" or ", allowed)
              + ", not "
              + Wording.quoted(argument));
    }
    return argument;
  }
}
