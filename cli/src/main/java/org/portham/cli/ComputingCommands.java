package org.portham.cli;

import java.util.List;

/** The commands that compute something about a model. */
final class ComputingCommands {
  static final List<Class<?>> ALL =
      List.of(
          CheckCommand.class,
          MarginCommand.class,
          RealizeCommand.class,
          RadiusCommand.class,
          ExtremalCommand.class,
          PassivateCommand.class,
          StabilizeCommand.class,
          ReportCommand.class);

  private ComputingCommands() {}
}
