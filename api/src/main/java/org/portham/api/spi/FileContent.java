package org.portham.api.spi;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.portham.api.LinearSystem;

/**
 * What a file holds: named variables, among which Portham finds the model, or a whole system. What
 * is to be written has its variables, and also its system if it is one.
 *
 * @param variables in the order of the file
 * @param notes what was assumed in reading it, for the user to see
 */
public record FileContent(
    Map<String, Value> variables, Optional<LinearSystem> system, List<String> notes) {
  public FileContent {
    variables = Collections.unmodifiableMap(new LinkedHashMap<>(variables));
    notes = List.copyOf(notes);
  }

  /** Variables such as A, B, C and D. */
  public static FileContent of(Map<String, Value> variables) {
    return new FileContent(variables, Optional.empty(), List.of());
  }

  /** A system of any type, such as a netlist. */
  public static FileContent of(LinearSystem system) {
    return new FileContent(Map.of(), Optional.of(system), List.of());
  }
}
