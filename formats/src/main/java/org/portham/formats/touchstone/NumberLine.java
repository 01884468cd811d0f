package org.portham.formats.touchstone;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.portham.api.InvalidInputException;
import org.portham.formats.text.Numerals;
import org.portham.formats.variables.Wording;

/** The numbers of a line. */
final class NumberLine {
  private static final Pattern SEPARATING_COMMA = Pattern.compile("\\.|,(?![\\d])|,[^\\s;,]*,");

  private NumberLine() {}

  /**
   * Whether the commas of a line can only be decimal marks, as instruments write them in some
   * locales. Any other comma separates numbers.
   */
  static boolean hasDecimalCommas(String text) {
    return text.indexOf(',') >= 0 && !SEPARATING_COMMA.matcher(text).find();
  }

  /**
   * NaN and infinity are left for the caller to judge.
   *
   * @throws InvalidInputException if a word is no number
   */
  static double[] parse(String text) {
    char[] line = (hasDecimalCommas(text) ? text.replace(',', '.') : text).toCharArray();
    double[] numbers = new double[Math.min(line.length / 2 + 1, 16)];
    int count = 0;
    int end = 0;
    while (end < line.length) {
      int start = end;
      boolean plain = true;
      for (; end < line.length && !separates(line[end]); end++) {
        char next = line[end];
        plain &= (next >= '+' && next <= '9') || next == 'e' || next == 'E';
      }
      if (end == start) {
        end++;
      } else {
        numbers = count < numbers.length ? numbers : Arrays.copyOf(numbers, 2 * count);
        numbers[count++] = number(line, start, end - start, plain);
      }
    }
    return Arrays.copyOf(numbers, count);
  }

  private static boolean separates(char character) {
    return character <= ' '
        || character == ','
        || character == ';'
        || (character > '~' && Character.isSpaceChar(character));
  }

  private static double number(char[] line, int start, int length, boolean plain) {
    try {
      if (plain) {
        return NumberInput.parseDouble(line, start, length, true);
      }
    } catch (NumberFormatException malformed) {
      // The general parser refuses it too, and the message names it.
    }
    String word = new String(line, start, length);
    return Numerals.real(word)
        .orElseThrow(
            () ->
                new InvalidInputException(
                    Wording.quoted(word) + " is no number; a comment must begin with !"));
  }
}
