package org.portham.cli.commands;

import java.nio.file.Path;
import org.portham.api.Conversion;
import org.portham.api.Verification;
import org.portham.cli.options.FileAccess;
import org.portham.cli.output.ExitStatus;
import org.portham.cli.output.json.VerificationJson;
import org.portham.cli.output.text.VerificationText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "verify",
    description = "Rechecks a saved realization against its model, without running a solver.",
    footer = "%nExample:%n  portham verify examples/rlc-line.mat out.mat")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class VerifyCommand extends ModelCommand {

  @Parameters(
      index = "1",
      paramLabel = "RESULT",
      description = "A file written by 'realize', or - for standard input.")
  Path resultFile;

  @Override
  public Integer call() {
    Conversion system = readSystem();
    FileAccess files = invocation.files();
    Verification verification =
        portham().verify(system, files.formats().readResult(files.source(resultFile)));
    print(VerificationJson.of(verification), VerificationText.of(verification));
    return verification.passed() ? ExitStatus.DONE : ExitStatus.ANSWER_IS_NO;
  }
}
