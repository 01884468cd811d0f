package org.portham.cli.commands;

import org.portham.api.Conversion;
import org.portham.api.Passivity;
import org.portham.api.Verdict;
import org.portham.cli.output.ExitStatus;
import org.portham.cli.output.json.MarginJson;
import org.portham.cli.output.text.MarginText;
import org.portham.core.Portham;
import picocli.CommandLine.Command;

@Command(
    name = "check",
    description = "Says whether the model is passive, and at which frequencies it is not.",
    footer = "%nExample:%n  portham check examples/fitted-filter.json")
final class CheckCommand extends BatchCommand {

  @Override
  Answer answer(Portham portham, Conversion system) {
    Passivity passivity = portham.check(system);
    MarginText text = inWords(passivity.margin(), system);
    return new Answer(
        MarginJson.of(passivity, system.model()),
        text.summary().addAll(MarginText.violations(passivity)).addAll(text.work()),
        text.brief(),
        passivity.verdict() == Verdict.NOT_PASSIVE ? ExitStatus.ANSWER_IS_NO : ExitStatus.DONE);
  }
}
