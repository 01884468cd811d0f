package org.portham.cli.commands;

import org.portham.api.InvalidInputException;
import org.portham.api.Model;
import org.portham.cli.options.FileAccess;
import org.portham.cli.options.OutputFile;
import org.portham.cli.output.ExitStatus;
import org.portham.cli.output.Saved;
import org.portham.cli.output.json.Fields;
import org.portham.cli.output.text.Lines;
import org.portham.cli.output.text.Numbers;
import org.portham.formats.FileTarget;
import org.portham.formats.Formats;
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
    if (outputFile.path().isEmpty()) {
      throw new InvalidInputException("name the file to write with -o");
    }
    outputFile.prepare(invocation.files(), input.file());
    Fields fields = new Fields();
    Lines lines = new Lines();
    Saved saved = outputFile.write((formats, target) -> copy(formats, target, fields, lines));
    print(fields, lines, saved);
    return ExitStatus.DONE;
  }

  private void copy(Formats formats, FileTarget target, Fields fields, Lines lines) {
    FileAccess files = invocation.files();
    if (input.isAsGiven() && formats.copyResult(files.source(input.file()), target)) {
      fields.put("content", "result");
      lines.add("Content", "a result, with all its variables");
      return;
    }
    Model model = input.readForCopying(files, portham(), invocation.terminal());
    invocation.terminal().progress("writing the model");
    formats.write(model, target);
    fields.put("content", "model").put("states", model.states()).put("ports", model.ports());
    lines.add(
        "Content",
        "a model of "
            + Numbers.count(model.states(), "state")
            + " and "
            + Numbers.count(model.ports(), "port"));
  }
}
