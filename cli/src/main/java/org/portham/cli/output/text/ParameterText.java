package org.portham.cli.output.text;

import java.util.List;
import java.util.stream.Collectors;
import org.portham.api.SystemKind;

/** Z, Y and S parameters in words. */
public final class ParameterText {
  private ParameterText() {}

  /** Such as "Z" or "S at 50 ohms". */
  public static String of(SystemKind kind) {
    List<Double> ohms = kind.referenceImpedances();
    if (kind.ports() != SystemKind.Ports.SCATTERING || ohms.isEmpty()) {
      return kind.ports().letter();
    }
    return ohms.stream()
        .limit(ohms.stream().distinct().count() == 1 ? 1 : ohms.size())
        .map(Numbers::brief)
        .collect(Collectors.joining(", ", "S at ", " ohms"));
  }
}
