package org.portham.core;

import java.util.List;
import org.portham.api.spi.Provider;
import org.portham.api.spi.ProviderKind;
import org.portham.core.provider.Catalog;
import org.portham.core.provider.Catalog.Source;
import org.portham.core.provider.Catalog.Unloaded;

/** A registry that never changes: the published face of a {@link Catalog}. */
record FixedRegistry(Catalog catalog) implements ProviderRegistry {

  /** What any registry holds at this moment. */
  static Catalog snapshotOf(ProviderRegistry registry) {
    if (registry instanceof FixedRegistry fixed) {
      return fixed.catalog;
    }
    return new Catalog(
        ProviderKind.ALL.stream()
            .<Provider>flatMap(kind -> registry.providers(kind.type()).stream())
            .distinct()
            .toList(),
        provider -> sourceOf(registry.origin(provider)),
        registry.failures().stream()
            .map(failure -> new Unloaded(sourceOf(failure.origin()), failure.reason()))
            .toList());
  }

  static Origin originOf(Source source) {
    return new Origin(source.location(), source.version());
  }

  private static Source sourceOf(Origin origin) {
    return new Source(origin.location(), origin.version());
  }

  @Override
  public <P extends Provider> List<P> providers(Class<P> kind) {
    return catalog.providers(kind);
  }

  @Override
  public Origin origin(Provider provider) {
    return originOf(catalog.sources().apply(provider));
  }

  @Override
  public List<Failure> failures() {
    return catalog.unloaded().stream()
        .map(plugin -> new Failure(originOf(plugin.source()), plugin.reason()))
        .toList();
  }
}
