package org.portham.formats.spice.circuit;

import java.util.List;

/** Lists of names for messages. */
public final class Wording {
  private static final int MOST_LISTED = 8;

  private Wording() {}

  /** "a, b and c", or the first few and how many more there are. */
  public static String listed(List<String> names) {
    if (names.size() < 2) {
      return String.join("", names);
    }
    int shown = Math.min(MOST_LISTED, names.size() - 1);
    return String.join(", ", names.subList(0, shown))
        + " and "
        + (shown == names.size() - 1 ? names.get(shown) : (names.size() - shown) + " more");
  }
}
