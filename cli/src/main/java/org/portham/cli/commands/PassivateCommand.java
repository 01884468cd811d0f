package org.portham.cli.commands;

import org.portham.api.Conversion;
import picocli.CommandLine.Command;

@Command(
    name = "passivate",
    description = "Makes a model passive by a small change.",
    footer =
        "%nExample:%n  portham passivate examples/fitted-filter.json --method output -o passive.mat")
final class PassivateCommand extends RepairCommand {

  @Override
  Conversion subject(Conversion read) {
    return read;
  }
}
