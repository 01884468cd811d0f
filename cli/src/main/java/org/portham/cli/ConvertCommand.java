package org.portham.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import org.portham.api.InvalidInputException;
import org.portham.api.Model;
import org.portham.formats.FileFormat;
import org.portham.formats.ModelFiles;
import org.portham.formats.ResultFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "convert",
    description = "Saves a model as A, B, C, D, or a whole result, in another format.",
    footer = "%nExample:%n  portham convert examples/rlc-line.mat -o rlc-line.npz")
final class ConvertCommand extends ModelCommand {
  @Mixin OutputFile outputFile = new OutputFile();

  @Override
  public Integer call() {
    Path target =
        outputFile
            .path()
            .orElseThrow(() -> new InvalidInputException("name the file to write with -o"));
    outputFile.requireUsable(input.file);
    FileFormat format = outputFile.formatOf(target);
    Output output = new Output();
    // A pipe can be read only once.
    boolean rereadable = Files.isRegularFile(input.file) || Files.isDirectory(input.file);
    if (input.isAsGiven() && rereadable && ResultFiles.copy(input.file, target, format)) {
      output.field("content", "result").line("Content", "a result, with all its variables");
    } else {
      Model model = input.readForCopying(portham(), parent.terminal);
      parent.terminal.progress("writing the model");
      ModelFiles.write(model, target, format);
      output
          .field("content", "model")
          .field("states", model.states())
          .field("ports", model.ports())
          .line(
              "Content",
              "a model of "
                  + Numbers.count(model.states(), "state")
                  + " and "
                  + Numbers.count(model.ports(), "port"));
    }
    print(output.field("output", target.toString()).line("Written to", target.toString()));
    return ExitStatus.DONE;
  }
}
