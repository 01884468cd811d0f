package org.portham.cli.commands;

import org.portham.api.InvalidInputException;
import org.portham.api.SystemKind;
import org.portham.cli.options.FileAccess;
import org.portham.cli.options.ModelInput;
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
    ModelInput.Copy copy = input.readForCopying(files, portham(), invocation.terminal());
    invocation.terminal().progress("writing the model");
    formats.write(copy.dense(), copy.outputs(), copy.inputs(), target);
    int states = copy.dense().model().states();
    fields.put("content", "model").put("states", states);
    String ports =
        Numbers.count(copy.inputs(), "input") + " and " + Numbers.count(copy.outputs(), "output");
    if (copy.inputs() == copy.outputs()) {
      fields.put("ports", copy.inputs());
      ports = Numbers.count(copy.inputs(), "port");
    }
    fields.put("inputs", copy.inputs()).put("outputs", copy.outputs());
    lines.add(
        "Content",
        "a model of "
            + Numbers.count(states, "state")
            + (copy.inputs() == copy.outputs() ? " and " : ", ")
            + ports
            + inWords(copy.dense().kind()));
  }

  private static String inWords(SystemKind kind) {
    return (kind.isDiscrete() ? ", in discrete time" : "")
        + (kind.ports() == SystemKind.Ports.SCATTERING ? ", of scattering parameters" : "");
  }
}
