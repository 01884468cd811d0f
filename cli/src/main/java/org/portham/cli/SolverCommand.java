package org.portham.cli;

import org.jspecify.annotations.Nullable;
import org.portham.api.InvalidInputException;
import org.portham.api.Matrix;
import org.portham.api.spi.Context;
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

  /** A storage matrix from the model's file. */
  Matrix readStorage(String name) {
    if (!input.keepsCoordinates()) {
      throw new InvalidInputException(
          "--storage needs the states as the file has them, but reading it has changed them");
    }
    return input.readVariable(name);
  }

  @Override
  Portham portham() {
    Portham portham = super.portham().withTolerance(tolerance);
    return solver == null ? portham : portham.withSolver(solver);
  }
}
