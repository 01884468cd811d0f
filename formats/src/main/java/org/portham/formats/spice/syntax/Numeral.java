package org.portham.formats.spice.syntax;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.portham.formats.variables.Wording;

/**
 * A number with its scale factor and unit, such as {@code 4.7uF}, {@code 1MEG} or {@code 4k7}.
 *
 * @param end the index just past it
 */
record Numeral(double value, int end) {
  private static final Pattern FORM =
      Pattern.compile(
          "(\\d++\\.?\\d*+|\\.\\d++)(?:[ed]([-+]?\\d{1,4}+))?"
              + "(meg|mil|[tgkmunpfrax\u00b5\u03bc])?(\\d*+)[a-z\u03a9\u2126]*+",
          Pattern.CASE_INSENSITIVE);

  private static final double MIL = 25.4e-6;

  /** The number that begins here. It is rounded once, so {@code 175m} is exactly {@code 0.175}. */
  static Numeral at(String text, int start, Place place) {
    Matcher parts = FORM.matcher(text).region(start, text.length());
    if (!parts.lookingAt()) {
      throw place.refusal(Wording.quoted(text) + " is not a number");
    }
    String digits = parts.group(1);
    String exponent = parts.group(2);
    String scale = Fields.key(Objects.requireNonNullElse(parts.group(3), ""));
    String decimals = parts.group(4);
    if (!decimals.isEmpty()) {
      if (digits.contains(".") || exponent != null) {
        throw place.refusal(Wording.quoted(parts.group()) + " is not a number");
      }
      digits += "." + decimals;
    }
    int power = (exponent == null ? 0 : Integer.parseInt(exponent)) + powerOf(scale);
    double value = Double.parseDouble(digits + "e" + power);
    if (value != 0 && (scale.equals("a") || scale.equals("x"))) {
      throw place.refusal(
          Wording.quoted(parts.group())
              + " is scaled by "
              + (scale.equals("a") ? "1e-18" : "1e6")
              + " in HSPICE and not in other simulators; write its exponent");
    }
    return new Numeral(scale.equals("mil") ? value * MIL : value, parts.end());
  }

  private static int powerOf(String scale) {
    return switch (scale) {
      case "t" -> 12;
      case "g" -> 9;
      case "meg" -> 6;
      case "k" -> 3;
      case "m" -> -3;
      case "u", "\u00b5", "\u03bc" -> -6;
      case "n" -> -9;
      case "p" -> -12;
      case "f" -> -15;
      default -> 0;
    };
  }
}
