package org.portham.formats.text;

import java.util.List;
import org.portham.api.Complex;
import org.portham.api.InvalidInputException;

/** The words of some lines, one after the other, for formats that state their counts. */
final class Words {
  private final List<String> lines;
  private final int end;
  private int line;
  private int at;

  /** The lines from one index up to another. Those that begin with % or # are comments. */
  Words(List<String> lines, int start, int end) {
    this.lines = lines;
    this.end = end;
    line = start;
  }

  Complex number() {
    String word = next();
    return Numerals.parse(word)
        .or(() -> Numerals.parse(word.replace(',', '.')))
        .orElseThrow(() -> fault(Numerals.quoted(word) + " is not a number"));
  }

  double real() {
    Complex number = number();
    if (number.imaginary() != 0) {
      throw fault("a complex number stands where a real one belongs");
    }
    return number.real();
  }

  long count() {
    double number = real();
    if (!(number >= 0 && number == Math.rint(number))) {
      throw fault(number + " stands where a count belongs");
    }
    return (long) number;
  }

  void requireEnd() {
    if (hasNext()) {
      throw fault("there are more entries than announced");
    }
  }

  InvalidInputException fault(String cause) {
    return new InvalidInputException("line " + (line + 1) + ": " + cause);
  }

  private String next() {
    if (!hasNext()) {
      throw new InvalidInputException(
          "the entries end after line " + end + ", before the announced number; is it truncated?");
    }
    String text = lines.get(line);
    int start = at;
    while (at < text.length() && text.charAt(at) > ' ') {
      at++;
    }
    return text.substring(start, at);
  }

  private boolean hasNext() {
    for (; line < end; line++, at = 0) {
      String text = lines.get(line);
      while (at < text.length() && text.charAt(at) <= ' ') {
        at++;
      }
      if (at < text.length() && text.charAt(at) != '%' && text.charAt(at) != '#') {
        return true;
      }
    }
    return false;
  }
}
