package org.portham.formats.variables;

import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

/** Parts of messages, which stay short whatever the file holds. */
public final class Wording {
  private static final int MOST_LISTED = 8;
  private static final int LONGEST_QUOTATION = 60;

  private Wording() {}

  /** Text from the file. */
  public static String quoted(String text) {
    return "'"
        + (text.length() > LONGEST_QUOTATION ? text.substring(0, LONGEST_QUOTATION) + "..." : text)
        + "'";
  }

  /** "a, b and c", or the first few and how many more there are. */
  public static String listed(List<String> names) {
    int last = names.size() - 1;
    return last < 1 || last > MOST_LISTED
        ? firstOf(names, MOST_LISTED)
        : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
  }

  /** "a, b, c", or the first so many and how many more there are. */
  public static String firstOf(Collection<String> names, int most) {
    return names.stream().limit(most).collect(Collectors.joining(", "))
        + (names.size() > most ? " and " + (names.size() - most) + " more" : "");
  }

  /** What is wrong with a matrix whose row, counted from one, is not as long as the first. */
  public static String ragged(int row, int entries, int inFirstRow) {
    return "has " + entries + " entries in row " + row + " but " + inFirstRow + " in row 1";
  }
}
