package org.portham.core.provider;

import java.util.List;
import java.util.function.Function;
import org.portham.api.spi.Provider;

/**
 * The providers that are installed at one moment.
 *
 * @param sources says where a provider came from, which may take opening its jar
 */
public record Catalog(
    List<Provider> all, Function<Provider, Source> sources, List<Unloaded> unloaded) {

  /** A jar or folder, as the user would find it. */
  public record Source(String location, String version) {}

  /** A plugin that is installed but gave no provider. */
  public record Unloaded(Source source, String reason) {}

  public <P extends Provider> List<P> providers(Class<P> type) {
    return all.stream().filter(type::isInstance).map(type::cast).toList();
  }

  String locationOf(Provider provider) {
    return sources.apply(provider).location();
  }
}
