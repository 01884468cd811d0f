package org.portham.formats.touchstone;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.portham.api.InvalidInputException;
import org.portham.api.SystemKind.Ports;

/** What an ending such as .s4p says. */
public record TouchstoneName(char letter, int ports) {
  private static final Pattern ENDING = Pattern.compile("(?s).*\\.([syzhg])(\\d{1,4})p");

  public static Optional<TouchstoneName> of(String fileName) {
    Matcher ending = ENDING.matcher(fileName.toLowerCase(Locale.ROOT));
    return ending.matches() && Integer.parseInt(ending.group(2)) > 0
        ? Optional.of(
            new TouchstoneName(ending.group(1).charAt(0), Integer.parseInt(ending.group(2))))
        : Optional.empty();
  }

  /** Empty for H and G, which are not written. */
  public Optional<Ports> parameters() {
    return Ports.ofLetter(String.valueOf(letter));
  }

  /** A reader takes the number of ports from the name, so a wrong one would garble the data. */
  public void requirePorts(int actual, String fileName) {
    if (actual != ports) {
      throw new InvalidInputException(
          fileName
              + ": the name is for a "
              + ports
              + "-port, but this is a "
              + actual
              + "-port; end it in ."
              + letter
              + actual
              + "p");
    }
  }
}
