package org.portham.core;

import java.util.List;
import java.util.function.Function;
import org.portham.api.spi.Provider;

/** A registry that never changes. */
record FixedRegistry(List<Provider> all, Function<Provider, Origin> origins, List<Failure> failures)
    implements ProviderRegistry {

  FixedRegistry(List<Provider> all) {
    this(all, provider -> Origins.of(provider.getClass()), List.of());
  }

  static ProviderRegistry copyOf(ProviderRegistry registry) {
    if (registry instanceof FixedRegistry) {
      return registry;
    }
    List<Provider> all =
        Kind.ALL.stream()
            .<Provider>flatMap(kind -> registry.providers(kind.type()).stream())
            .distinct()
            .toList();
    return new FixedRegistry(all, registry::origin, registry.failures());
  }

  @Override
  public <P extends Provider> List<P> providers(Class<P> kind) {
    return all.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  @Override
  public Origin origin(Provider provider) {
    return origins.apply(provider);
  }
}
