package org.portham.core;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.portham.api.PorthamException;
import org.portham.api.spi.Provider;

/**
 * The providers of one kind at one moment, without those that cannot say who they are or that
 * repeat an id.
 */
record Roster<P extends Provider>(Kind<P> kind, List<Member<P>> members, List<Rejected> rejected) {

  /** A provider with what it said, so that choosing need not ask it again. */
  record Member<P extends Provider>(P provider, String id, int priority) {}

  /**
   * A provider that is left out.
   *
   * @param name its id, or failing that its class
   */
  record Rejected(Provider provider, String name, String reason) {}

  static <P extends Provider> Roster<P> of(ProviderRegistry registry, Kind<P> kind) {
    Map<String, Member<P>> members = new LinkedHashMap<>();
    List<Rejected> rejected = new ArrayList<>();
    for (P provider : registry.providers(kind.type())) {
      String name = provider.getClass().getName();
      try {
        name = Faults.contain(name, provider::id);
        Member<P> first =
            members.putIfAbsent(
                name, new Member<>(provider, name, Faults.contain(name, provider::priority)));
        if (first != null) {
          String holder = registry.origin(first.provider()).location();
          rejected.add(new Rejected(provider, name, "it repeats the id of the one in " + holder));
        }
      } catch (PorthamException fault) {
        rejected.add(new Rejected(provider, name, String.valueOf(fault.getMessage())));
      }
    }
    return new Roster<>(kind, List.copyOf(members.values()), List.copyOf(rejected));
  }

  /** A sentence for each plugin that the user may expect here but will not get. */
  List<String> complaints(ProviderRegistry registry) {
    List<String> complaints = new ArrayList<>();
    for (ProviderRegistry.Failure failure : registry.failures()) {
      complaints.add(
          "A plugin in " + failure.origin().location() + " did not load: " + failure.reason());
    }
    for (Rejected one : rejected) {
      String location = registry.origin(one.provider()).location();
      complaints.add(
          "The %s '%s' in %s is ignored: %s"
              .formatted(kind.name(), one.name(), location, one.reason()));
    }
    return complaints;
  }
}
