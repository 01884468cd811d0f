package org.portham.cli.commands;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.portham.api.Conversion;
import org.portham.api.Realization;
import org.portham.api.StorageForm;
import org.portham.api.UnreliableResultException;
import org.portham.cli.output.Saved;
import org.portham.cli.output.json.RealizationJson;
import org.portham.cli.output.text.RealizationText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "realize",
    description = "Builds the port-Hamiltonian realization with the largest passivity radius.",
    footer = "%nExample:%n  portham realize examples/rlc-line.mat -o out.mat")
final class RealizeCommand extends WritingCommand {

  @Option(
      names = "--keep-unreliable",
      description = "Write the best attempt even if it fails its check. The status is still 3.")
  boolean keepUnreliable;

  @Option(names = "--compare", description = "Also compute the radius of the model as given.")
  boolean compare;

  @Option(
      names = "--storage",
      paramLabel = "VARIABLE",
      description = "Use this storage matrix X from the model's file, and not the optimal one.")
  @Nullable String storage;

  @Override
  String whyPassivityIsNeeded() {
    return "only a passive model has a port-Hamiltonian form";
  }

  @Override
  void answer(Conversion system) {
    if (storage != null) {
      report(
          portham().realize(system, input.readStorage(invocation.files(), storage, system)),
          system);
      return;
    }
    try {
      report(portham().realize(system), system, true);
    } catch (UnreliableResultException failure) {
      failure.bestAttempt().ifPresent(attempt -> report(attempt, system, false));
      throw failure;
    }
  }

  private void report(StorageForm form, Conversion system) {
    Saved saved =
        outputFile.write((formats, target) -> formats.write(form, input.feedthrough(), target));
    OptionalDouble asGiven = radiusAsGiven(system);
    print(RealizationJson.of(form, asGiven), RealizationText.of(form, asGiven), saved);
  }

  private void report(Realization realization, Conversion system, boolean reliable) {
    Saved saved = save(realization, reliable);
    OptionalDouble asGiven = radiusAsGiven(system);
    print(
        RealizationJson.of(realization, system.model(), reliable, asGiven),
        RealizationText.of(realization, inWords(realization.margin(), system), reliable, asGiven),
        saved);
  }

  private Saved save(Realization realization, boolean reliable) {
    if (!reliable && !keepUnreliable && outputFile.path().isPresent()) {
      return Saved.nowhere("--keep-unreliable writes this attempt");
    }
    invocation.terminal().progress("writing the result");
    return outputFile.write(
        (formats, target) -> formats.write(realization, input.feedthrough(), target));
  }

  /** A comparison that fails must not cost the user the realization. */
  private OptionalDouble radiusAsGiven(Conversion system) {
    try {
      return compare
          ? OptionalDouble.of(portham().radius(system).radius())
          : OptionalDouble.empty();
    } catch (UnreliableResultException failure) {
      invocation
          .terminal()
          .warning("The radius as given could not be computed. " + failure.getMessage());
      return OptionalDouble.empty();
    }
  }
}
