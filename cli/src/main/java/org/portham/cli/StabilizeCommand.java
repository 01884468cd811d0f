package org.portham.cli;

import org.portham.api.Model;
import picocli.CommandLine.Command;

@Command(
    name = "stabilize",
    description = "Makes a matrix A stable by a small change.",
    footer = "%nExample:%n  portham stabilize examples/grcar.json -o stable.mat")
final class StabilizeCommand extends RepairCommand {

  @Override
  Model subject(Model read) {
    if (read.ports() > 0) {
      parent.terminal.note("only A is used and written; 'passivate' repairs a whole model");
    }
    return Model.ofMatrix(read.a());
  }
}
