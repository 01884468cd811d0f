package org.portham.cli.commands;

import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.portham.api.ActiveDeviceException;
import org.portham.api.Budget;
import org.portham.api.Description.PolesAndResidues;
import org.portham.api.FitGoal;
import org.portham.api.FitResult;
import org.portham.api.InvalidInputException;
import org.portham.api.Matrix;
import org.portham.api.Samples;
import org.portham.api.SystemKind;
import org.portham.cli.options.BandOption;
import org.portham.cli.options.OutputFile;
import org.portham.cli.options.SweepOptions;
import org.portham.cli.output.ExitStatus;
import org.portham.cli.output.Terminal;
import org.portham.cli.output.json.Fields;
import org.portham.cli.output.json.FitJson;
import org.portham.cli.output.text.FitText;
import org.portham.core.Portham;
import org.portham.formats.FileTarget;
import org.portham.formats.Formats;
import org.portham.formats.LoadedModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "fit",
    description =
        "Fits a model to samples, such as a Touchstone file, and proves it passive at every frequency.",
    footer = "%nExample:%n  portham fit examples/notch-filter.s2p -o notch.sp")
final class FitCommand extends ModelCommand {

  @Mixin OutputFile outputFile = new OutputFile();

  @Option(
      names = "--error",
      paramLabel = "RMS",
      description =
          "Use the fewest poles that reach this error, which for Z and Y is relative (default: 1e-3).")
  @Nullable Double error;

  @Option(
      names = "--order",
      paramLabel = "COUNT",
      description = "Use at most so many poles. Without --error, find the best such model.")
  @Nullable Integer order;

  @Option(
      names = "--active",
      description = "Fit the samples as they are: the model is stable, but need not be passive.")
  boolean active;

  @Mixin BandOption band = new BandOption();
  @Mixin SweepOptions sweep = new SweepOptions();

  @Option(
      names = "--fitter",
      paramLabel = "ID",
      description = "How to fit: vector (the default) or a plugin's.")
  @Nullable String fitter;

  @Option(
      names = "--max-seconds",
      paramLabel = "TIME",
      description =
          "After so many seconds, finish the best model so far and write it (default: ${DEFAULT-VALUE}).")
  long seconds = 300;

  @Override
  public Integer call() {
    FitGoal goal = goal();
    Budget budget = new Budget(Budget.DEFAULT.iterations(), Duration.ofSeconds(seconds));
    outputFile.prepare(invocation.files(), input.file());
    Terminal terminal = invocation.terminal();
    Samples samples = samples();
    outputFile.write((formats, target) -> rehearse(samples, formats, target));
    FitResult result;
    try {
      Portham portham = fitter == null ? portham() : portham().withFitter(fitter);
      result = portham.withBudget(budget).fit(samples, goal);
    } catch (ActiveDeviceException refusal) {
      terminal.error(
          refusal.getMessage() + ". Nothing was written; --active fits them as they are");
      if (json) {
        terminal.result(new Fields().put("verdict", "active").json());
      }
      return ExitStatus.ANSWER_IS_NO;
    }
    FitText text = new FitText(result, samples, goal);
    text.notes().forEach(terminal::note);
    terminal.progress("writing the model");
    print(
        FitJson.of(result, samples),
        text.lines(),
        outputFile.write((formats, target) -> write(result.model(), samples, formats, target)));
    return ExitStatus.DONE;
  }

  private FitGoal goal() {
    return new FitGoal(
        error != null ? error : order != null ? 0 : FitGoal.DEFAULT.error(),
        order == null ? OptionalInt.empty() : OptionalInt.of(order),
        !active);
  }

  private Samples samples() {
    Portham portham = portham();
    Terminal terminal = invocation.terminal();
    LoadedModel loaded = input.load(input.file(), invocation.files(), portham, terminal);
    if (!(loaded.form() instanceof Samples all)) {
      throw new InvalidInputException(
          invocation.files().source(input.file()).name()
              + ": it holds a model, and 'fit' needs samples. 'passivate --method response' makes"
              + " a model passive, and 'convert --band' takes samples of it");
    }
    Samples inside = band.band().map(edges -> all.within(edges.from(), edges.to())).orElse(all);
    return input.asAsked(inside, portham, terminal);
  }

  /** Whatever a netlist or Touchstone would refuse of the result, it refuses before a long fit. */
  private void rehearse(Samples samples, Formats formats, FileTarget target) {
    boolean sampled = formats.writesSamplesOnly(target);
    if (sweep.areGiven() && !sampled) {
      throw new InvalidInputException("--points and --spacing apply to Touchstone output alone");
    }
    if (sampled || formats.writesSystemsOnly(target)) {
      Matrix d = Matrix.identity(samples.ports()).times(0.5);
      write(new PolesAndResidues(List.of(), List.of(), d), samples, formats, target.discarding());
    }
  }

  private void write(PolesAndResidues model, Samples samples, Formats formats, FileTarget target) {
    SystemKind kind = samples.kind();
    if (!formats.writesSamplesOnly(target)) {
      formats.write(model, kind, target);
      return;
    }
    List<Double> hertz =
        sweep.areGiven()
            ? sweep.on(new BandOption.Hertz(samples.hertz(0), samples.hertz(samples.size() - 1)))
            : IntStream.range(0, samples.size()).mapToObj(samples::hertz).toList();
    Samples fitted = portham().sampling().of(model, kind, hertz);
    formats.write(
        formats
            .parametersOf(target)
            .filter(named -> named != kind.ports() && !input.choosesParameters())
            .map(named -> portham().sampling().inParameters(fitted, named, List.of()))
            .orElse(fitted),
        target);
  }
}
