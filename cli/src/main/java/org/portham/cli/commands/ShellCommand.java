package org.portham.cli.commands;

import org.portham.api.InvalidInputException;
import picocli.CommandLine.Command;

/** The shell's help. The shell needs other Java options, so the launcher starts it itself. */
@Command(
    name = "shell",
    description = "Starts a shell on Apache Felix, in which plugins come and go without a restart.",
    footer = "%nExample:%n  echo 'load examples/rlc-line.mat; compare' | portham shell")
final class ShellCommand implements Runnable {

  @Override
  public void run() {
    throw new InvalidInputException(
        "Start the shell with the launcher, and its options last: portham shell [--plugins DIR]");
  }
}
