package org.portham.cli;

import org.portham.api.Model;
import org.portham.core.Portham;
import picocli.CommandLine.Command;

@Command(
    name = "margin",
    description = "Computes the margin Xi, which is negative if the model is not passive.",
    footer = "%nExample:%n  portham margin examples/rlc-line.mat --json")
final class MarginCommand extends BatchCommand {

  @Override
  Answer answer(Portham portham, Model model) {
    MarginOutput margin = new MarginOutput(portham.margin(model), model, tolerance);
    return new Answer(margin.addWork(margin.summary()), margin.brief(), ExitStatus.DONE);
  }
}
