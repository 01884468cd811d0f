package org.portham.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.portham.api.Budget;
import org.portham.api.InvalidInputException;
import org.portham.api.Model;
import org.portham.api.Repair;
import org.portham.api.Survey;
import org.portham.api.UnreliableResultException;
import org.portham.cli.report.Page;
import org.portham.cli.report.PlotData;
import org.portham.core.Portham;
import org.portham.formats.TextFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "report",
    description =
        "Writes one HTML page with the verdict, what to do next and plots. It works offline.",
    footer = "%nExample:%n  portham report examples/fitted-filter.json -o report.html")
final class ReportCommand extends SolverCommand {

  /** Enough to show what a repair does; 'passivate' takes longer and does better. */
  private static final Budget BRIEF = new Budget(2000, Duration.ofSeconds(10));

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Where to write the page (default: ${DEFAULT-VALUE}).")
  Path page = Path.of("report.html");

  @Option(
      names = "--method",
      paramLabel = "ID",
      description =
          "The repair to show for a model that is not passive (default: output if it applies).")
  @Nullable String method;

  @Override
  public Integer call() {
    OutputFile.requireApart(page, input.file);
    TextFiles.requireWritable(page);
    Model model = readModel();
    Portham portham = portham().withBudget(BRIEF);
    Survey survey = portham.survey(model);
    MarginOutput margin = new MarginOutput(survey.passivity().margin(), model, tolerance);
    parent.terminal.progress("sampling the response");
    PlotData plots = new PlotData(survey);
    Output facts = margin.addWork(CheckCommand.withBands(margin.summary(), survey.passivity()));
    List<Page.Advice> advice = new ArrayList<>();
    String tone =
        switch (survey.passivity().verdict()) {
          case STRICTLY_PASSIVE -> {
            adviseRealizing(survey, plots, facts, advice);
            yield "good";
          }
          case PASSIVE -> {
            advice.add(
                new Page.Advice(
                    "It has a port-Hamiltonian form, but any error in its entries can end its passivity:",
                    command("realize", "-o realization.mat")));
            advice.add(
                new Page.Advice(
                    "To make it robust, give it a margin of your choice, in the units of A and D:",
                    command(repairVerb(model), "--margin XI -o robust.mat")));
            yield "edge";
          }
          case NOT_PASSIVE -> {
            adviseRepairing(portham, model, plots, facts, advice);
            yield "bad";
          }
        };
    Output data = new Output();
    plots.values().forEach(data::field);
    TextFiles.write(
        new Page(
                Terminal.printable(input.file.toString()),
                margin.verdict(),
                tone,
                advice,
                facts.rows(),
                data.json())
            .html(),
        page);
    print(margin.summary().field("output", page.toString()).line("Written to", page.toString()));
    return ExitStatus.DONE;
  }

  private void adviseRealizing(
      Survey survey, PlotData plots, Output facts, List<Page.Advice> advice) {
    double optimal = survey.passivity().margin().radius();
    Optional<Double> given =
        attempt("Radius as given", facts, () -> portham().radius(survey.model()).radius());
    given.ifPresent(
        radius -> {
          plots.addRadii(radius, optimal);
          facts.line("Radius as given", Numbers.brief(radius));
        });
    String gain =
        given
            .map(
                radius ->
                    optimal < 1.05 * radius
                        ? "Its coordinates are already about as robust as any. "
                        : "In better coordinates it tolerates errors "
                            + Numbers.rough(optimal / radius)
                            + " times as large. ")
            .orElse("");
    advice.add(
        new Page.Advice(
            gain + "To get the most robust port-Hamiltonian form:",
            command("realize", "-o realization.mat")));
  }

  private void adviseRepairing(
      Portham portham, Model model, PlotData plots, Output facts, List<Page.Advice> advice) {
    Optional<Repair> repair = attempt("Repair", facts, () -> repair(portham, model));
    repair.ifPresent(
        found -> {
          attempt("Repaired model", facts, () -> portham.survey(found.model()))
              .ifPresent(plots::addRepair);
          facts.line(
              "Repair shown",
              "'"
                  + found.method()
                  + "', distance "
                  + Numbers.brief(found.distance())
                  + (found.h2Error().isPresent()
                      ? ", H2 error " + Numbers.brief(found.h2Error().getAsDouble())
                      : "")
                  + (found.converged() ? "" : ", after a brief search"));
        });
    advice.add(
        new Page.Advice(
            "It can generate energy and so blow up a simulation. Repair it before you use it:",
            command(
                repairVerb(model),
                repair.map(found -> "--method " + quoted(found.method()) + " ").orElse("")
                    + "-o repaired.mat")));
  }

  private Repair repair(Portham portham, Model model) {
    try {
      return portham.withRegularizer(method == null ? "output" : method).passivate(model, 0);
    } catch (InvalidInputException unsuitable) {
      if (method != null) {
        throw unsuitable;
      }
      return portham.passivate(model, 0);
    }
  }

  /** One part that has no reliable answer is said so on the page, and does not cost the rest. */
  private <T> Optional<T> attempt(String label, Output facts, Supplier<T> work) {
    try {
      return Optional.of(work.get());
    } catch (UnreliableResultException failure) {
      facts.line(label, "no reliable answer. " + failure.getMessage());
      parent.terminal.warning(label + ": " + failure.getMessage());
      return Optional.empty();
    }
  }

  private static String repairVerb(Model model) {
    return model.ports() == 0 ? "stabilize" : "passivate";
  }

  private String command(String verb, String options) {
    String file = input.file.toString();
    return "portham "
        + verb
        + " "
        + quoted(file.startsWith("-") ? "./" + file : file)
        + (input.isAsGiven() ? " " : " [the options that read it] ")
        + options;
  }

  /** For a POSIX shell, as people will paste it into one. */
  private static String quoted(String word) {
    return word.matches("[\\w./+-]+")
        ? word
        : "'" + Terminal.printable(word).replace("'", "'\\''") + "'";
  }
}
