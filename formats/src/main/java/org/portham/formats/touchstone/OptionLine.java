package org.portham.formats.touchstone;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.portham.api.Complex;
import org.portham.api.InvalidInputException;
import org.portham.formats.text.Numerals;
import org.portham.formats.variables.Wording;

/**
 * The line that begins with #, whose options may come in any order or be left out.
 *
 * @param unit the power of ten of the unit of frequency
 * @param parameter S, Y, Z, H or G
 * @param ohms one reference, or as in version 1.1 one for each port
 */
record OptionLine(int unit, char parameter, Notation notation, List<Double> ohms) {
  private static final List<String> UNITS = List.of("HZ", "KHZ", "MHZ", "GHZ", "THZ");

  /** How two numbers make a complex one. Angles are in degrees. */
  enum Notation {
    RI,
    MA,
    DB;

    Complex value(double first, double second) {
      if (this == RI) {
        return new Complex(first, second);
      }
      double modulus = this == MA ? first : Math.pow(10, first / 20);
      // Whole quarter turns are taken out exactly, so that a value at 180 degrees is real.
      double turns = Math.rint(second / 90);
      double angle = Math.toRadians(second - 90 * turns);
      double along = modulus * Math.cos(angle);
      double across = modulus * Math.sin(angle);
      return switch (Math.floorMod((long) turns, 4)) {
        case 0 -> new Complex(along, across);
        case 1 -> new Complex(0 - across, along);
        case 2 -> new Complex(0 - along, 0 - across);
        default -> new Complex(across, 0 - along);
      };
    }
  }

  /** Whether a line cannot well be a comment above a table, as "# S" or "# R" can. */
  static boolean isUnmistakable(String line) {
    List<String> words = words(line.split("!", 2)[0]);
    return words.stream().anyMatch(UNITS::contains)
        && words.stream().anyMatch(word -> word.matches("RI|MA|DB|S"))
        && words.stream()
            .allMatch(word -> UNITS.contains(word) || word.matches("RI|MA|DB|[SYZHGR]|[\\d(.].*"));
  }

  static OptionLine parse(String line) {
    List<String> units = new ArrayList<>();
    List<String> parameters = new ArrayList<>();
    List<String> notations = new ArrayList<>();
    List<Double> ohms = new ArrayList<>();
    boolean afterR = false;
    for (String word : words(line)) {
      Optional<Complex> number = Numerals.parse(word.replace(',', '.'));
      if (UNITS.contains(word)) {
        units.add(word);
      } else if (word.matches("[SYZHG]")) {
        parameters.add(word);
      } else if (word.matches("RI|MA|DB")) {
        notations.add(word);
      } else if (word.equals("R")) {
        afterR = true;
      } else if (afterR && number.isPresent()) {
        if (number.get().imaginary() != 0 || !(number.get().real() >= 0)) {
          throw new InvalidInputException(
              "the reference " + Wording.quoted(word) + " is no positive resistance");
        }
        ohms.add(number.get().real());
      } else if (!(afterR && word.matches("OHMS?"))) {
        throw new InvalidInputException(
            Wording.quoted(word)
                + " is no option; these are Hz, kHz, MHz, GHz; S, Y, Z, H, G; RI, MA, DB; "
                + "and R with a resistance");
      }
    }
    if (afterR && ohms.isEmpty()) {
      throw new InvalidInputException("the option R needs a resistance");
    }
    return new OptionLine(
        3 * UNITS.indexOf(only(units, "GHZ")),
        only(parameters, "S").charAt(0),
        Notation.valueOf(only(notations, "MA")),
        afterR ? List.copyOf(ohms) : List.of(50.0));
  }

  /** Scaled in decimal, so that 1.1 GHz is 1.1e9 Hz to the last bit. */
  double hertz(double frequency) {
    return unit == 0 || !Double.isFinite(frequency)
        ? frequency
        : BigDecimal.valueOf(frequency).scaleByPowerOfTen(unit).doubleValue();
  }

  private static List<String> words(String line) {
    return Stream.of(
            line.strip()
                .substring(1)
                .toUpperCase(Locale.ROOT)
                .replaceAll("\\bR=?(?=[\\d.\\s])", "R ")
                .split("(?:[\\s;]|,(?!\\d)|(?<!\\d),)+", -1))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  private static String only(List<String> given, String usual) {
    if (given.stream().distinct().count() > 1) {
      throw new InvalidInputException(
          "the options " + String.join(" and ", given) + " contradict each other");
    }
    return given.isEmpty() ? usual : given.get(0);
  }
}
