package org.portham.testkit.internal.physical;

import java.util.Locale;
import java.util.OptionalDouble;
import org.portham.api.Description;

/**
 * A generated system and what is known about it.
 *
 * @param plantedFrequency for a {@link Variant#DIP}, where in rad/s the system is not passive
 */
public record PhysicalCase(
    Family family,
    Variant variant,
    long seed,
    Description description,
    OptionalDouble plantedFrequency) {

  /** What it takes to generate the case again. */
  @Override
  public String toString() {
    return (family + " " + variant + " " + seed).toLowerCase(Locale.ROOT);
  }
}
