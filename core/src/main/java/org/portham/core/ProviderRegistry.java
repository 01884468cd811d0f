package org.portham.core;

import java.util.List;
import org.portham.api.spi.Provider;

/** Where providers are looked up. It is asked anew for each computation, so it may change. */
public interface ProviderRegistry {

  /** The providers of one service interface that exist now, in any order. */
  <P extends Provider> List<P> providers(Class<P> kind);

  /** A registry of exactly these providers. */
  static ProviderRegistry of(Provider... providers) {
    List<Provider> all = List.of(providers);
    return new ProviderRegistry() {
      @Override
      public <P extends Provider> List<P> providers(Class<P> kind) {
        return all.stream().filter(kind::isInstance).map(kind::cast).toList();
      }
    };
  }
}
