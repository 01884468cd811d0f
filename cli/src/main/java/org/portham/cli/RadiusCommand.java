package org.portham.cli;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.NotPassiveException;
import org.portham.api.Radius;
import org.portham.api.StorageRadius;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "radius",
    description =
        "Finds the smallest change that ends the passivity of the model as given, or the stability of a matrix.",
    footer = "%nExample:%n  portham radius examples/mass-spring-chain.mat -o change.mat")
final class RadiusCommand extends SolverCommand {
  @Mixin OutputFile outputFile = new OutputFile();

  @Option(
      names = "--storage",
      paramLabel = "VARIABLE",
      description = "The radius for this one storage matrix X from the model's file.")
  @Nullable String storage;

  @Override
  public Integer call() {
    outputFile.requireUsable(input.file);
    Model model = readModel();
    try {
      print(
          storage == null
              ? report(portham().radius(model), model)
              : report(portham().radius(model, readStorage(storage))));
      return ExitStatus.DONE;
    } catch (NotPassiveException refusal) {
      print(
          new MarginOutput(refusal.margin(), model, tolerance)
              .refusal("there is no margin left to lose"));
      return ExitStatus.ANSWER_IS_NO;
    }
  }

  private Output report(Radius radius, Model model) {
    String property = model.ports() == 0 ? "stability" : "passivity";
    Output output =
        new Output()
            .field("radius", radius.radius())
            .field("radiusLower", radius.lower())
            .field("eigenproblems", radius.work().eigenproblems())
            .line(
                "Radius",
                radius.radius() == 0
                    ? "0: there is no margin, so an arbitrarily small change can end " + property
                    : Numbers.precise(radius.radius())
                        + ": in these coordinates, no smaller change ends "
                        + property);
    radius
        .frequency()
        .ifPresent(
            omega ->
                output
                    .field("frequency", omega)
                    .line(
                        "Weakest at",
                        Double.isFinite(omega)
                            ? Numbers.frequency(omega)
                            : "infinite frequency, that is in D"));
    if (radius.frequency().isEmpty() && radius.radius() > 0) {
      output.line(
          "Weakest at",
          "no single frequency: the change defeats the best X, and another X may survive it");
    }
    if (radius.storage().isEmpty() && radius.radius() > 0) {
      output.line(
          "Lower bound",
          "from the Hamiltonian's eigenvalues alone: the X that proves it does not survive rounding");
    }
    output.field("lowerWitness", radius.storage().isPresent() ? "storage" : "crossing-test");
    Map<String, Matrix> matrices = Matrices.of("d", radius.perturbation());
    radius.storage().ifPresent(x -> matrices.put("X", x));
    return Matrices.save(matrices, outputFile, output);
  }

  private Output report(StorageRadius radius) {
    return Matrices.save(
        Matrices.of("d", radius.perturbation()),
        outputFile,
        new Output()
            .field("radius", radius.radius())
            .field("lowerEstimate", radius.lowerEstimate())
            .field("upperEstimate", radius.upperEstimate())
            .line(
                "X-radius",
                Numbers.precise(radius.radius())
                    + ": after any smaller change, this X still proves passivity")
            .line(
                "Cheap bounds",
                Numbers.brief(radius.lowerEstimate())
                    + " to "
                    + Numbers.brief(radius.upperEstimate())));
  }
}
