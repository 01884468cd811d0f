package org.portham.cli;

import java.util.List;

/** The commands that work on saved files and run no solver. */
final class FileCommands {
  static final List<Class<?>> ALL = List.of(VerifyCommand.class, ConvertCommand.class);

  private FileCommands() {}
}
