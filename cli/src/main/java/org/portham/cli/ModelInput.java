package org.portham.cli;

import java.nio.file.Path;
import org.portham.api.Matrix;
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
    return read(file, portham, terminal);
  }

  /** Another file with the same options. Safe to call from several threads. */
  Model read(Path source, Portham portham, Terminal terminal) {
    terminal.progress("reading the model");
    LoadedModel loaded = ModelFiles.read(source);
    loaded.notes().forEach(terminal::note);
    return loaded.model();
  }

  /** One more matrix from the model's file. */
  Matrix readVariable(String name) {
    return ModelFiles.readMatrix(file, name);
  }

  /** Whether the model that was read has the states of its file, in the same basis. */
  boolean keepsCoordinates() {
    return true; // Only state-space files are read so far.
  }
}
