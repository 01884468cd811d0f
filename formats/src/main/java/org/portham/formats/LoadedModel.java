package org.portham.formats;

import java.util.List;
import org.portham.api.Model;

/**
 * A model as read from a file.
 *
 * @param notes what was assumed in reading it, for the user to see
 */
public record LoadedModel(Model model, List<String> notes) {
  public LoadedModel {
    notes = List.copyOf(notes);
  }
}
