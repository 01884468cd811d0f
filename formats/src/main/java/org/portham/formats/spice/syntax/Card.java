package org.portham.formats.spice.syntax;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.portham.api.InvalidInputException;
import org.portham.formats.variables.Wording;

/**
 * One element or directive, with its continuation lines and without comments.
 *
 * @param keyword the first word, in lower case
 * @param text all of it, as written
 */
public record Card(Place place, String keyword, String text) {

  static Card of(Place place, String text) {
    return new Card(place, text.substring(0, endOfFirstWord(text)).toLowerCase(Locale.ROOT), text);
  }

  public boolean isDirective() {
    return keyword.startsWith(".");
  }

  /** What follows the first word. */
  public String rest() {
    return text.substring(endOfFirstWord(text)).strip();
  }

  /**
   * The later words in lower case, without regard to their meaning. Unlike fields, they always
   * exist.
   */
  public List<String> plainWords() {
    return Stream.of(Fields.key(rest()).split("[\\s,()]++", -1))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  /** An error that names the line and the element. */
  public InvalidInputException refusal(String fault) {
    return place.refusal(Wording.quoted(text.substring(0, endOfFirstWord(text))) + " " + fault);
  }

  private static int endOfFirstWord(String text) {
    int end = 0;
    while (end < text.length() && !Fields.separates(text.charAt(end))) {
      end++;
    }
    return end;
  }
}
