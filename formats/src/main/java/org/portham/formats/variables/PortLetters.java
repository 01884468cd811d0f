package org.portham.formats.variables;

import java.util.Optional;
import java.util.stream.Stream;
import org.portham.api.SystemKind.Ports;

/** Z, Y and S, as files name the parameters. */
public final class PortLetters {
  private PortLetters() {}

  public static String of(Ports ports) {
    return switch (ports) {
      case IMPEDANCE -> "Z";
      case ADMITTANCE -> "Y";
      case SCATTERING -> "S";
    };
  }

  /** The letter may be in either case. */
  public static Optional<Ports> parse(String letter) {
    return Stream.of(Ports.values())
        .filter(ports -> of(ports).equalsIgnoreCase(letter))
        .findFirst();
  }
}
