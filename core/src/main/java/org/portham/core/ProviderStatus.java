package org.portham.core;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.portham.api.PorthamException;
import org.portham.api.spi.Provider;
import org.portham.core.ProviderRegistry.Origin;
import org.portham.core.provider.Faults;
import org.portham.core.provider.Roster;

/**
 * What a list of providers shows about one. It holds no reference to the provider.
 *
 * @param id the name of its class, if it cannot give its id
 * @param priority zero for a provider that is ignored
 */
public record ProviderStatus(
    String id, String description, int priority, Origin origin, Optional<String> whyUnavailable) {

  /**
   * The providers of one service interface by falling priority, then those that are ignored. Each
   * is asked whether it can run, which may load native libraries.
   */
  public static <P extends Provider> List<ProviderStatus> list(
      ProviderRegistry registry, Class<P> kind) {
    Roster<P> roster =
        Roster.of(registry.providers(kind), provider -> registry.origin(provider).location());
    List<ProviderStatus> list = new ArrayList<>();
    roster.members().forEach(member -> list.add(of(member, registry.origin(member.provider()))));
    list.sort(
        Comparator.comparingInt(ProviderStatus::priority)
            .reversed()
            .thenComparing(ProviderStatus::id));
    for (Roster.Rejected one : roster.rejected()) {
      Origin origin = registry.origin(one.provider());
      list.add(new ProviderStatus(one.name(), "", 0, origin, Optional.of(one.reason())));
    }
    return List.copyOf(list);
  }

  private static ProviderStatus of(Roster.Member<?> member, Origin origin) {
    String id = member.id();
    Provider provider = member.provider();
    String description;
    try {
      description = Faults.contain(id, provider::description);
    } catch (PorthamException fault) {
      // It can still compute, so this does not make it unavailable.
      description = String.valueOf(fault.getMessage());
    }
    Optional<String> whyUnavailable;
    try {
      whyUnavailable = Faults.contain(id, provider::whyUnavailable);
    } catch (PorthamException fault) {
      whyUnavailable = Optional.of(String.valueOf(fault.getMessage()));
    }
    return new ProviderStatus(id, description, member.priority(), origin, whyUnavailable);
  }
}
