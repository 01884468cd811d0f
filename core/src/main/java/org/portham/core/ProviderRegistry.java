package org.portham.core;

import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.portham.api.spi.LinearAlgebraProvider;
import org.portham.api.spi.PassivityRadiusSolver;
import org.portham.api.spi.Provider;
import org.portham.api.spi.Regularizer;

/** Where providers are looked up. It is asked anew for each computation, so it may change. */
public interface ProviderRegistry {

  /** The providers of one service interface that exist now, in any order. */
  <P extends Provider> List<P> providers(Class<P> kind);

  /** The providers that {@link ServiceLoader} finds on the class path or module path. */
  static ProviderRegistry load() {
    return of(
        Stream.of(PassivityRadiusSolver.class, LinearAlgebraProvider.class, Regularizer.class)
            .flatMap(kind -> ServiceLoader.load(kind).stream())
            .map(ServiceLoader.Provider::get)
            .toArray(Provider[]::new));
  }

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
