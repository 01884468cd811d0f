package org.portham.cli;

import java.util.Locale;
import org.portham.api.Band;
import org.portham.api.Complex;

/** Numbers as text, the same in every locale. */
final class Numbers {
  private Numbers() {}

  static String precise(double value) {
    return digits(value, 11);
  }

  static String brief(double value) {
    return digits(value, 4);
  }

  static String rough(double value) {
    return digits(value, 2);
  }

  static String complex(Complex value) {
    String real = digits(value.real(), 6);
    return value.imaginary() == 0
        ? real
        : real
            + (value.imaginary() < 0 ? " - " : " + ")
            + digits(Math.abs(value.imaginary()), 6)
            + "i";
  }

  static String frequency(double omega) {
    return digits(omega, 6) + " rad/s (" + hertz(omega) + " Hz)";
  }

  static String band(Band band) {
    return "from "
        + digits(band.from(), 6)
        + " to "
        + digits(band.to(), 6)
        + " rad/s ("
        + hertz(band.from())
        + " to "
        + hertz(band.to())
        + " Hz)";
  }

  static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  private static String hertz(double omega) {
    return digits(omega / (2 * Math.PI), 6);
  }

  private static String digits(double value, int significant) {
    return String.format(Locale.ROOT, "%." + significant + "g", value + 0.0)
        .replaceFirst("(\\.\\d*?)0+(?=e|$)", "$1")
        .replaceFirst("\\.(?=e|$)", "")
        .replace("Infinity", "infinity");
  }
}
