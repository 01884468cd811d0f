package org.portham.cli.output.text;

import java.util.List;
import java.util.Map;
import org.portham.core.ProviderRegistry.Failure;
import org.portham.core.ProviderRegistry.Origin;
import org.portham.core.ProviderStatus;

/** The list of providers as a table. */
public final class PluginsText {
  private PluginsText() {}

  /** The providers are listed under the word for their kind. */
  public static Text of(Map<String, List<ProviderStatus>> providers, List<Failure> failures) {
    Columns table = new Columns().row("KIND", "ID", "VERSION", "PRIORITY", "ORIGIN", "DESCRIPTION");
    providers.forEach((kind, list) -> list.forEach(provider -> addRow(table, kind, provider)));
    for (Failure failure : failures) {
      Origin origin = failure.origin();
      table.row(
          "-", "-", origin.version(), "-", shortName(origin), "did not load: " + failure.reason());
    }
    return table;
  }

  private static void addRow(Columns table, String kind, ProviderStatus provider) {
    table.row(
        kind,
        provider.id(),
        provider.origin().version(),
        provider.priority(),
        shortName(provider.origin()),
        provider.whyUnavailable().map("unavailable: "::concat).orElse(provider.description()));
  }

  /** The file and its folder, which tell a plugin from a part of Portham. */
  private static String shortName(Origin origin) {
    return origin.location().replaceFirst("^.*[/\\\\](?=[^/\\\\]+[/\\\\][^/\\\\]+$)", "");
  }
}
