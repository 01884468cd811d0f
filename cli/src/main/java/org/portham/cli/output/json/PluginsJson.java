package org.portham.cli.output.json;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.portham.core.ProviderRegistry.Failure;
import org.portham.core.ProviderStatus;

/** The fields of the list of providers. */
public final class PluginsJson {
  private PluginsJson() {}

  /** The providers are listed under the word for their kind. */
  public static Fields of(Map<String, List<ProviderStatus>> providers, List<Failure> failures) {
    List<Fields> rows = new ArrayList<>();
    providers.forEach((kind, list) -> list.forEach(provider -> rows.add(row(kind, provider))));
    return new Fields()
        .put("providers", rows)
        .put("failures", failures.stream().map(PluginsJson::row).toList());
  }

  private static Fields row(String kind, ProviderStatus provider) {
    Fields row =
        new Fields()
            .put("kind", kind)
            .put("id", provider.id())
            .put("version", provider.origin().version())
            .put("priority", provider.priority())
            .put("origin", provider.origin().location())
            .put("description", provider.description());
    provider.whyUnavailable().ifPresent(reason -> row.put("unavailable", reason));
    return row;
  }

  private static Fields row(Failure failure) {
    return new Fields()
        .put("version", failure.origin().version())
        .put("origin", failure.origin().location())
        .put("reason", failure.reason());
  }
}
