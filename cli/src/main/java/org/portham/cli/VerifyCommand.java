package org.portham.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.portham.api.Model;
import org.portham.api.Verification;
import org.portham.formats.ResultFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "verify",
    description = "Rechecks a saved realization against its model, without running a solver.",
    footer = "%nExample:%n  portham verify examples/rlc-line.mat out.mat")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class VerifyCommand extends ModelCommand {

  @Parameters(index = "1", paramLabel = "RESULT", description = "A file written by 'realize'.")
  Path resultFile;

  @Override
  public Integer call() {
    Model model = readModel();
    Verification verification = portham().verify(model, ResultFiles.read(resultFile));
    Output output =
        new Output()
            .field("verified", verification.passed())
            .field("checks", verification.checks().stream().map(VerifyCommand::fields).toList())
            .line(
                "Verdict",
                verification.passed() ? "the result verifies" : "the result does NOT verify");
    verification
        .checks()
        .forEach(check -> output.line(check.passed() ? "  holds" : "  FAILS", check.finding()));
    print(output);
    return verification.passed() ? ExitStatus.DONE : ExitStatus.ANSWER_IS_NO;
  }

  private static Map<String, Object> fields(Verification.Check check) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("name", check.name());
    fields.put("passed", check.passed());
    fields.put("finding", check.finding());
    return fields;
  }
}
