package org.portham.cli;

import java.util.List;
import org.portham.api.Band;
import org.portham.api.Model;
import org.portham.api.Passivity;
import org.portham.api.Verdict;
import org.portham.core.Portham;
import picocli.CommandLine.Command;

@Command(
    name = "check",
    description = "Says whether the model is passive, and at which frequencies it is not.",
    footer = "%nExample:%n  portham check examples/fitted-filter.json")
final class CheckCommand extends BatchCommand {
  private static final int MOST_BANDS_SHOWN = 10;

  @Override
  Answer answer(Portham portham, Model model) {
    Passivity passivity = portham.check(model);
    MarginOutput margin = new MarginOutput(passivity.margin(), model, tolerance);
    return new Answer(
        margin.addWork(withBands(margin.summary(), passivity)),
        margin.brief(),
        passivity.verdict() == Verdict.NOT_PASSIVE ? ExitStatus.ANSWER_IS_NO : ExitStatus.DONE);
  }

  static Output withBands(Output output, Passivity passivity) {
    List<Band> bands = passivity.bands();
    output.field("stable", passivity.stable());
    output.field("bands", bands.stream().map(band -> List.of(band.from(), band.to())).toList());
    if (!passivity.stable()) {
      output.line("Unstable", "A has a pole in the right half plane");
    }
    for (int k = 0; k < Math.min(bands.size(), MOST_BANDS_SHOWN); k++) {
      output.line(k == 0 ? "Violated" : "", Numbers.band(bands.get(k)));
    }
    if (bands.size() > MOST_BANDS_SHOWN) {
      output.line(
          "",
          "and " + (bands.size() - MOST_BANDS_SHOWN) + " more bands, which 'check --json' lists");
    }
    return output;
  }
}
