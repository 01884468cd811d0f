package org.portham.cli;

import org.portham.api.Model;
import picocli.CommandLine.Command;

@Command(
    name = "margin",
    description = "Computes the margin Xi, which is negative if the model is not passive.",
    footer = "%nExample:%n  portham margin examples/rlc-line.mat --json")
final class MarginCommand extends SolverCommand {

  @Override
  public Integer call() {
    Model model = readModel();
    MarginOutput margin = new MarginOutput(portham().margin(model), model, tolerance);
    print(margin.addWork(margin.summary()));
    return ExitStatus.DONE;
  }
}
