package org.portham.core.provider;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.portham.api.PorthamException;
import org.portham.api.spi.Provider;
import org.portham.api.spi.ProviderKind;

/**
 * The providers of one kind at one moment, without those that cannot say who they are or that
 * repeat an id.
 */
public record Roster<P extends Provider>(List<Member<P>> members, List<Rejected> rejected) {

  /** A provider with what it said, so that choosing need not ask it again. */
  public record Member<P extends Provider>(P provider, String id, int priority) {}

  /**
   * A provider that is left out.
   *
   * @param name its id, or failing that its class
   */
  public record Rejected(Provider provider, String name, String reason) {}

  public static <P extends Provider> Roster<P> of(
      List<P> providers, Function<Provider, String> locations) {
    Map<String, Member<P>> members = new LinkedHashMap<>();
    List<Rejected> rejected = new ArrayList<>();
    for (P provider : providers) {
      String name = provider.getClass().getName();
      try {
        name = Faults.contain(name, provider::id);
        Member<P> first =
            members.putIfAbsent(
                name, new Member<>(provider, name, Faults.contain(name, provider::priority)));
        if (first != null) {
          String holder = locations.apply(first.provider());
          rejected.add(new Rejected(provider, name, "it repeats the id of the one in " + holder));
        }
      } catch (PorthamException fault) {
        rejected.add(new Rejected(provider, name, String.valueOf(fault.getMessage())));
      }
    }
    return new Roster<>(List.copyOf(members.values()), List.copyOf(rejected));
  }

  /** A sentence for each of the rejected. */
  List<String> complaints(ProviderKind<P> kind, Catalog catalog) {
    return rejected.stream()
        .map(
            one ->
                "The %s '%s' in %s is ignored: %s"
                    .formatted(
                        kind.noun(), one.name(), catalog.locationOf(one.provider()), one.reason()))
        .toList();
  }
}
