package org.portham.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import org.portham.api.ExtremalSolutions;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.NotPassiveException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "extremal",
    description = "Computes the least and greatest Riccati solutions and their conditioning.",
    footer = "%nExample:%n  portham extremal examples/complex-two-port.json -o extremal.mat")
final class ExtremalCommand extends SolverCommand {
  @Mixin OutputFile outputFile = new OutputFile();

  @Override
  public Integer call() {
    outputFile.requireUsable(input.file);
    Model model = readModel();
    try {
      report(portham().extremalSolutions(model));
      return ExitStatus.DONE;
    } catch (NotPassiveException refusal) {
      print(
          new MarginOutput(refusal.margin(), model, tolerance)
              .refusal("only a passive model has storage matrices"));
      return ExitStatus.ANSWER_IS_NO;
    }
  }

  private void report(ExtremalSolutions solutions) {
    Map<String, Matrix> matrices = new LinkedHashMap<>();
    matrices.put("Xminus", solutions.least());
    solutions.greatest().ifPresent(x -> matrices.put("Xplus", x));
    matrices.put("XplusInverse", solutions.greatestInverse());
    print(
        Matrices.save(
            matrices,
            outputFile,
            new Output()
                .field("conditionXminus", solutions.leastCondition())
                .field("conditionXplus", solutions.greatestCondition())
                .field("residual", solutions.residual())
                .line("Least X", condition(solutions.leastCondition()))
                .line(
                    "Greatest X",
                    solutions.greatest().isPresent()
                        ? condition(solutions.greatestCondition())
                        : "unbounded to working precision; only its inverse is given")
                .line("Residual", Numbers.rough(solutions.residual()))));
  }

  private static String condition(double condition) {
    return Double.isFinite(condition)
        ? "condition number " + Numbers.rough(condition)
        : "singular to working precision";
  }
}
