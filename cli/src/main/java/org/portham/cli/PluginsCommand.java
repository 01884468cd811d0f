package org.portham.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.portham.core.Portham;
import org.portham.core.ProviderRegistry.Failure;
import org.portham.core.ProviderRegistry.Origin;
import org.portham.core.ProviderStatus;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "plugins",
    description = "Lists the solvers, regularizers and back ends, and why one is unavailable.",
    footer = "%nExample:%n  portham plugins --plugins my-plugins")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class PluginsCommand implements Callable<Integer> {
  @ParentCommand PorthamCommand parent;

  @Option(names = "--json", description = "Print one line of JSON and not text.")
  boolean json;

  private final Columns table = new Columns();

  @Override
  public Integer call() {
    Portham portham = parent.portham.get();
    table.row("KIND", "ID", "VERSION", "PRIORITY", "ORIGIN", "DESCRIPTION");
    List<Object> providers = new ArrayList<>();
    for (ProviderKind kind : ProviderKind.values()) {
      kind.list(portham).forEach(provider -> providers.add(show(kind, provider)));
    }
    List<Object> failures = new ArrayList<>();
    portham.registry().failures().forEach(failure -> failures.add(show(failure)));
    Output output = new Output().field("providers", providers).field("failures", failures);
    parent.terminal.result(json ? output.json() : table.text());
    return ExitStatus.DONE;
  }

  private Map<String, Object> show(ProviderKind kind, ProviderStatus provider) {
    Origin origin = provider.origin();
    table.row(
        kind.word(),
        provider.id(),
        origin.version(),
        provider.priority(),
        shortName(origin),
        provider.whyUnavailable().map("unavailable: "::concat).orElse(provider.description()));
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("kind", kind.word());
    fields.put("id", provider.id());
    fields.put("version", origin.version());
    fields.put("priority", provider.priority());
    fields.put("origin", origin.location());
    fields.put("description", provider.description());
    provider.whyUnavailable().ifPresent(reason -> fields.put("unavailable", reason));
    return fields;
  }

  private Map<String, Object> show(Failure failure) {
    Origin origin = failure.origin();
    table.row(
        "-", "-", origin.version(), "-", shortName(origin), "did not load: " + failure.reason());
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("version", origin.version());
    fields.put("origin", origin.location());
    fields.put("reason", failure.reason());
    return fields;
  }

  /** The file and its folder, which tell a plugin from a part of Portham. */
  private static String shortName(Origin origin) {
    return origin.location().replaceFirst("^.*[/\\\\](?=[^/\\\\]+[/\\\\][^/\\\\]+$)", "");
  }
}
