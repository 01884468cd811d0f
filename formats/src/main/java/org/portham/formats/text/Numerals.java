package org.portham.formats.text;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.portham.api.Complex;

/** Numbers as programs print them, the same in every locale. */
public final class Numerals {

  private static final int LONGEST = 2000;
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eEdD][+-]?\\d++)?");

  private Numerals() {}

  /** A real number, or a complex one written as 1+2i, 2j, (1+2j) or (1,2). */
  public static Optional<Complex> parse(String word) {
    Optional<Double> plain = real(word);
    if (plain.isPresent() || word.isEmpty() || word.length() > LONGEST) {
      return plain.map(value -> new Complex(value, 0));
    }
    boolean enclosed = word.startsWith("(") && word.endsWith(")");
    String inner = (enclosed ? word.substring(1, word.length() - 1) : word).replace("+-", "-");
    int comma = inner.indexOf(',');
    if (enclosed && comma >= 0) {
      return complex(inner.substring(0, comma), inner.substring(comma + 1));
    }
    if (inner.isEmpty() || "ijIJ".indexOf(inner.charAt(inner.length() - 1)) < 0) {
      return Optional.empty();
    }
    String parts = inner.substring(0, inner.length() - (inner.endsWith("*i") ? 2 : 1));
    for (int k = parts.length() - 1; k > 0; k--) {
      if ("+-".indexOf(parts.charAt(k)) >= 0 && "eEdD".indexOf(parts.charAt(k - 1)) < 0) {
        return complex(parts.substring(0, k), parts.substring(k));
      }
    }
    return complex("0", parts);
  }

  /** Accepts Fortran's D exponent, and NaN and Inf so that a later error can name the entry. */
  public static Optional<Double> real(String word) {
    if (word.length() <= LONGEST && DECIMAL.matcher(word).matches()) {
      return Optional.of(NumberInput.parseDouble(word.replace('d', 'e').replace('D', 'e'), true));
    }
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "nan", "-nan", "+nan", "na" -> Optional.of(Double.NaN);
      case "inf", "+inf", "infinity", "+infinity" -> Optional.of(Double.POSITIVE_INFINITY);
      case "-inf", "-infinity" -> Optional.of(Double.NEGATIVE_INFINITY);
      default -> Optional.empty();
    };
  }

  private static Optional<Complex> complex(String real, String imaginary) {
    return real(real).flatMap(re -> real(imaginary).map(im -> new Complex(re, im)));
  }
}
