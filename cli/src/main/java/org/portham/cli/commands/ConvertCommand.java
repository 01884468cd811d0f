package org.portham.cli.commands;

import java.nio.file.Files;
import java.nio.file.Path;
import org.portham.api.InvalidInputException;
import org.portham.api.Model;
import org.portham.cli.options.OutputFile;
import org.portham.cli.output.ExitStatus;
import org.portham.cli.output.Saved;
import org.portham.cli.output.json.Fields;
import org.portham.cli.output.text.Lines;
import org.portham.cli.output.text.Numbers;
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
    outputFile.requireUsable(input.file());
    FileFormat format = outputFile.formatOf(target);
    Fields fields = new Fields();
    Lines lines = new Lines();
    // A pipe can be read only once.
    boolean rereadable = Files.isRegularFile(input.file()) || Files.isDirectory(input.file());
    if (input.isAsGiven() && rereadable && ResultFiles.copy(input.file(), target, format)) {
      fields.put("content", "result");
      lines.add("Content", "a result, with all its variables");
    } else {
      Model model = input.readForCopying(portham(), invocation.terminal());
      invocation.terminal().progress("writing the model");
      ModelFiles.write(model, target, format);
      fields.put("content", "model").put("states", model.states()).put("ports", model.ports());
      lines.add(
          "Content",
          "a model of "
              + Numbers.count(model.states(), "state")
              + " and "
              + Numbers.count(model.ports(), "port"));
    }
    print(fields, lines, Saved.in(target, ""));
    return ExitStatus.DONE;
  }
}
