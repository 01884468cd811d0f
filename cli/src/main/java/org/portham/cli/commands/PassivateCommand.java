package org.portham.cli.commands;

import org.portham.api.Conversion;
import org.portham.api.Description;
import org.portham.api.InvalidInputException;
import org.portham.api.SizedSystem;
import org.portham.cli.options.BandOption;
import org.portham.cli.output.Terminal;
import org.portham.core.Portham;
import org.portham.formats.LoadedModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "passivate",
    description =
        "Makes a model passive by a small change. With --band it keeps the response there.",
    footer =
        "%nExample:%n  portham passivate examples/fitted-filter.json --method output -o passive.mat")
final class PassivateCommand extends RepairCommand {

  /** Beyond this many states a repair takes many minutes. */
  private static final int LARGEST_QUICK_ORDER = 2000;

  private static final String BY_FITTING =
      "'convert --band FROM,TO -o samples.ts' and then 'fit' give a passive model without one";

  @Mixin BandOption band = new BandOption();

  @Override
  Portham portham() {
    Portham portham = super.portham();
    return band.band()
        .map(kept -> portham.withBand(kept.inRadians()).withRegularizer("response"))
        .orElse(portham);
  }

  @Override
  Conversion readSystem() {
    Terminal terminal = invocation.terminal();
    LoadedModel loaded = input.load(input.file(), invocation.files(), portham(), terminal);
    if (loaded.form() instanceof Description.PolesAndResidues fit
        && (long) fit.poles().size() * fit.d().rows() > LARGEST_QUICK_ORDER) {
      portham().conversions().asLargeFit(loaded.system()).ifPresent(this::warnOfSize);
    }
    return input.converted(input.file(), loaded, invocation.files(), portham(), terminal);
  }

  private void warnOfSize(SizedSystem fit) {
    int states = fit.dimensions().states();
    String need = "a repair comes with a storage matrix, and so needs the dense model of this fit";
    try {
      portham().conversions().requireRoomFor(states);
    } catch (InvalidInputException tooLarge) {
      throw new InvalidInputException(
          invocation.files().source(input.file()).name()
              + ": "
              + need
              + ", but "
              + tooLarge.getMessage()
              + ". "
              + BY_FITTING,
          tooLarge);
    }
    if (states > LARGEST_QUICK_ORDER) {
      invocation
          .terminal()
          .note(need + ", whose " + states + " states will take long; " + BY_FITTING);
    }
  }

  @Override
  boolean hasBand() {
    return band.band().isPresent();
  }

  @Override
  Conversion subject(Conversion read) {
    return read;
  }
}
