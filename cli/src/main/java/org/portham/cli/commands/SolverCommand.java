package org.portham.cli.commands;

import org.jspecify.annotations.Nullable;
import org.portham.api.Conversion;
import org.portham.api.Margin;
import org.portham.api.spi.Context;
import org.portham.cli.output.text.MarginText;
import org.portham.core.Portham;
import picocli.CommandLine.Option;

/** A command that computes the margin. */
abstract class SolverCommand extends ModelCommand {

  @Option(
      names = "--solver",
      paramLabel = "ID",
      description = "How to find the margin: hec (the default), improved, bisection or sdp.")
  @Nullable String solver;

  @Option(
      names = "--tol",
      paramLabel = "WIDTH",
      description = "The relative width of the bracket on the margin (default: 1e-8).")
  double tolerance = Context.DEFAULT_TOLERANCE;

  MarginText inWords(Margin margin, Conversion system) {
    return new MarginText(margin, system.model(), tolerance);
  }

  @Override
  Portham portham() {
    Portham portham = super.portham().withTolerance(tolerance);
    return solver == null ? portham : portham.withSolver(solver);
  }
}
