package org.portham.core;

import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import org.portham.api.spi.Provider;
import org.portham.core.provider.Catalog;
import org.portham.core.provider.discovery.Discovery;
import org.portham.core.provider.discovery.Sources;

/** Where providers are looked up. It is asked anew for each computation, so it may change. */
public interface ProviderRegistry {

  /**
   * Where a provider came from.
   *
   * @param location a jar or folder, as the user would find it
   */
  record Origin(String location, String version) {}

  /** A plugin that is installed but gave no provider. */
  record Failure(Origin origin, String reason) {}

  /**
   * The providers of one service interface that exist now. Of several with one id, the first is
   * used.
   */
  <P extends Provider> List<P> providers(Class<P> kind);

  /** By default the jar that holds the provider's class. */
  default Origin origin(Provider provider) {
    return FixedRegistry.originOf(Sources.of(provider.getClass()));
  }

  default List<Failure> failures() {
    return List.of();
  }

  /** The providers that {@link ServiceLoader} finds on the class path or module path. */
  static ProviderRegistry load() {
    return new FixedRegistry(new Discovery().onPath().catalog());
  }

  /**
   * Those of {@link #load()}, then those of the jars in a folder, which are trusted code. A plugin
   * sees the JDK, the published packages and its own jars. The jars stay open while the registry is
   * in use.
   *
   * @throws org.portham.api.InvalidInputException if the folder cannot be listed
   */
  static ProviderRegistry load(Path plugins) {
    return new FixedRegistry(new Discovery().onPath().inFolder(plugins).catalog());
  }

  /** A registry of exactly these providers. */
  static ProviderRegistry of(Provider... providers) {
    return new FixedRegistry(
        new Catalog(List.of(providers), provider -> Sources.of(provider.getClass()), List.of()));
  }
}
