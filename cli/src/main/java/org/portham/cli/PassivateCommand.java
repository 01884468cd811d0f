package org.portham.cli;

import org.portham.api.Model;
import picocli.CommandLine.Command;

@Command(
    name = "passivate",
    description = "Makes a model passive by a small change.",
    footer =
        "%nExample:%n  portham passivate examples/fitted-filter.json --method output -o passive.mat")
final class PassivateCommand extends RepairCommand {

  @Override
  Model subject(Model read) {
    return read;
  }
}
