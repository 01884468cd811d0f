package org.portham.formats;

import java.util.List;
import org.portham.api.Description;
import org.portham.api.InvalidInputException;
import org.portham.api.Model;

/**
 * A system as read from a file.
 *
 * @param notes what was assumed in reading it, for the user to see
 */
public record LoadedModel(Description description, List<String> notes) {
  public LoadedModel {
    notes = List.copyOf(notes);
  }

  /**
   * The model of a plain state-space file. For any file, use {@code
   * portham.conversions().toModel(loaded.description())}.
   *
   * @throws InvalidInputException if the file describes the system in another way
   */
  public Model model() {
    if (description instanceof Description.StateSpace plain) {
      return plain.model();
    }
    throw new InvalidInputException(
        "the file holds no plain A, B, C, D; pass its description to Conversions.toModel");
  }
}
