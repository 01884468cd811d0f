package org.portham.cli.commands;

import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.portham.api.Conversion;
import org.portham.cli.options.ModelInput;
import org.portham.cli.output.Saved;
import org.portham.cli.output.json.Fields;
import org.portham.cli.output.text.Lines;
import org.portham.cli.output.text.Text;
import org.portham.core.Portham;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** What every command on a model shares: the file, the back end and the choice of output. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
abstract class ModelCommand implements Callable<Integer> {
  @ParentCommand Invocation invocation;

  @Mixin ModelInput input = new ModelInput();

  @Option(
      names = "--backend",
      paramLabel = "ID",
      description = "The linear algebra: lapack, commons, or ejml, the default for small models.")
  @Nullable String backend;

  @Option(names = "--json", description = "Print one line of JSON and not text.")
  boolean json;

  Portham portham() {
    Portham portham = invocation.portham();
    return backend == null ? portham : portham.withBackend(backend);
  }

  Conversion readSystem() {
    return input.read(invocation.files(), portham(), invocation.terminal());
  }

  void print(Fields fields, Text text) {
    invocation.terminal().result(json ? fields.json() : text.text());
  }

  /** Prints a result, and where it was written. */
  void print(Fields fields, Lines lines, Saved saved) {
    print(fields.put(saved), lines.add(saved));
  }
}
