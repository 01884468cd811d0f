package org.portham.formats.spice.syntax;

import org.portham.api.InvalidInputException;

/**
 * A line of a netlist.
 *
 * @param file empty for the file that the user named, which the caller puts on every message
 */
public record Place(String file, int line) {

  public InvalidInputException refusal(String cause) {
    return new InvalidInputException(this + ": " + cause);
  }

  @Override
  public String toString() {
    return "line " + line + (file.isEmpty() ? "" : " of " + file);
  }
}
