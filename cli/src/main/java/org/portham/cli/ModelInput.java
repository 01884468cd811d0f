package org.portham.cli;

import java.nio.file.Path;
import org.portham.api.Model;
import org.portham.core.Portham;
import org.portham.formats.LoadedModel;
import org.portham.formats.ModelFiles;
import picocli.CommandLine.Parameters;

/** The model file and the options on how to read it. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ModelInput {

  @Parameters(
      index = "0",
      paramLabel = "MODEL",
      description = "A MAT or JSON file with A, B, C and D.")
  Path file;

  Model read(Portham portham, Terminal terminal) {
    terminal.progress("reading the model");
    LoadedModel loaded = ModelFiles.read(file);
    loaded.notes().forEach(terminal::note);
    return loaded.model();
  }
}
