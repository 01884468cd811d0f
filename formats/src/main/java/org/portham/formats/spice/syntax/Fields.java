package org.portham.formats.spice.syntax;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.portham.api.InvalidInputException;
import org.portham.formats.variables.Wording;

/**
 * A card taken apart: its words, and then its assignments. What stands in braces or quotes stays
 * together, and an assigned value runs to the next assignment, so it may hold spaces.
 *
 * @param words as written, beginning with the name of the element or directive
 * @param assignments the text of each value by its name in lower case, the last if it has several
 */
public record Fields(Place place, List<String> words, Map<String, String> assignments) {

  public static Fields of(Card card) {
    String text = card.text();
    List<Integer> signs = equalsSigns(text);
    int[] starts = signs.stream().mapToInt(sign -> startOfName(card, sign)).toArray();
    Map<String, String> assignments = new LinkedHashMap<>();
    for (int k = 0; k < starts.length; k++) {
      int sign = signs.get(k);
      int end = k + 1 < starts.length ? starts[k + 1] : text.length();
      assignments.put(
          key(text.substring(starts[k], sign).strip()), value(text.substring(sign + 1, end)));
    }
    List<String> words = words(starts.length == 0 ? text : text.substring(0, starts[0]));
    if (words.isEmpty()) {
      throw card.place().refusal("this is neither an element nor a directive");
    }
    return new Fields(card.place(), words, assignments);
  }

  /** SPICE knows no case. */
  public static String key(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  public String name() {
    return words.get(0);
  }

  /** The words from this one on. */
  public List<String> from(int first) {
    return words.subList(Math.min(first, words.size()), words.size());
  }

  /** An error that names the line and the element. */
  public InvalidInputException refusal(String fault) {
    return place.refusal(Wording.quoted(name()) + " " + fault);
  }

  static boolean separates(char c) {
    return Character.isWhitespace(c) || c == ',' || c == '(' || c == ')';
  }

  private static List<String> words(String text) {
    List<String> words = new ArrayList<>();
    int start = 0;
    while (start < text.length()) {
      int end = start;
      while (end < text.length() && !separates(text.charAt(end))) {
        end = endOfGroup(text, end);
      }
      String word = text.substring(start, end);
      if (!word.isEmpty()
          && !word.equalsIgnoreCase("params:")
          && !word.equalsIgnoreCase("param:")) {
        words.add(word);
      }
      start = end + 1;
    }
    return words;
  }

  /** Just past the braces or quotes that open here, or else past this one character. */
  private static int endOfGroup(String text, int at) {
    char first = text.charAt(at);
    if (first == '{') {
      int depth = 0;
      for (int k = at; k < text.length(); k++) {
        depth += text.charAt(k) == '{' ? 1 : text.charAt(k) == '}' ? -1 : 0;
        if (depth == 0) {
          return k + 1;
        }
      }
      return text.length();
    }
    // A prime at the end of a node's name opens nothing.
    boolean opens = at == 0 || separates(text.charAt(at - 1)) || text.charAt(at - 1) == '=';
    if (opens && (first == '\'' || first == '"')) {
      int close = text.indexOf(first, at + 1);
      return close < 0 ? text.length() : close + 1;
    }
    return at + 1;
  }

  private static List<Integer> equalsSigns(String text) {
    List<Integer> signs = new ArrayList<>();
    for (int k = 0; k < text.length(); k = endOfGroup(text, k)) {
      if (text.charAt(k) == '='
          && !text.startsWith("==", k)
          && (k == 0 || "=<>!".indexOf(text.charAt(k - 1)) < 0)) {
        signs.add(k);
      }
    }
    return signs;
  }

  private static int startOfName(Card card, int sign) {
    String text = card.text();
    int end = sign;
    while (end > 0 && Character.isWhitespace(text.charAt(end - 1))) {
      end--;
    }
    int start = end;
    while (start > 0 && Expression.isPartOfName(text.charAt(start - 1))) {
      start--;
    }
    if (start == end) {
      throw card.place().refusal("no name stands before an = sign");
    }
    return start;
  }

  /** Without the comma or parenthesis that ends it in a list of assignments. */
  private static String value(String text) {
    long unopened =
        text.chars().filter(c -> c == ')').count() - text.chars().filter(c -> c == '(').count();
    int end = text.length();
    while (end > 0) {
      char last = text.charAt(end - 1);
      if (last == ')' && unopened > 0) {
        unopened--;
      } else if (last != ',' && !Character.isWhitespace(last)) {
        break;
      }
      end--;
    }
    return text.substring(0, end).strip();
  }
}
