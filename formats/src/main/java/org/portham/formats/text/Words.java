package org.portham.formats.text;

import org.portham.api.Complex;
import org.portham.api.InvalidInputException;
import org.portham.formats.variables.Wording;

/** The words of some lines, one after the other, for formats that state their counts. */
final class Words implements AutoCloseable {
  private final Lines lines;
  private final int last;
  private String text = "";
  private int at;

  /** The next lines, up to the one of this number. Those that begin with % or # are comments. */
  Words(Lines lines, int last) {
    this.lines = lines;
    this.last = last;
  }

  Complex number() {
    String word = next();
    return Numerals.parse(word)
        .or(() -> Numerals.parse(word.replace(',', '.')))
        .orElseThrow(() -> fault(Wording.quoted(word) + " is not a number"));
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
    return new InvalidInputException("line " + lines.number() + ": " + cause);
  }

  @Override
  public void close() {
    lines.close();
  }

  private String next() {
    if (!hasNext()) {
      throw new InvalidInputException(
          "the entries end after line "
              + lines.number()
              + ", before the announced number; is it truncated?");
    }
    int start = at;
    while (at < text.length() && text.charAt(at) > ' ') {
      at++;
    }
    return text.substring(start, at);
  }

  private boolean hasNext() {
    while (true) {
      while (at < text.length() && text.charAt(at) <= ' ') {
        at++;
      }
      if (at < text.length() && text.charAt(at) != '%' && text.charAt(at) != '#') {
        return true;
      }
      String line = lines.number() < last ? lines.next() : null;
      if (line == null) {
        return false;
      }
      text = line;
      at = 0;
    }
  }
}
