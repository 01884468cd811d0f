package org.portham.core;

import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.portham.api.Model;
import org.portham.api.Monitor;
import org.portham.api.spi.LinearAlgebraProvider;
import org.portham.api.spi.PassivityRadiusSolver;
import org.portham.api.spi.Provider;
import org.portham.api.spi.Regularizer;

/** Hands out a registry's providers, by id or the best that suits, and contains their failures. */
final class Providers {
  private final ProviderRegistry registry;
  private final Set<String> warned;

  Providers(ProviderRegistry registry) {
    this(registry, ConcurrentHashMap.newKeySet());
  }

  private Providers(ProviderRegistry registry, Set<String> warned) {
    this.registry = registry;
    this.warned = warned;
  }

  /** The providers of this moment, for a computation that asks more than once. */
  Providers frozen() {
    return new Providers(FixedRegistry.copyOf(registry), warned);
  }

  ProviderRegistry registry() {
    return registry;
  }

  LinearAlgebraProvider backend(@Nullable String id, int order, Monitor monitor) {
    LinearAlgebraProvider chosen =
        selection(
                Kind.BACKEND,
                provider -> Optional.empty(),
                provider -> provider.isWorthLoadingFor(order))
            .choose(id, once(monitor));
    return new GuardedBackend(chosen, idOf(chosen));
  }

  PassivityRadiusSolver solver(@Nullable String id, Model model, Monitor monitor) {
    return selection(Kind.SOLVER, provider -> provider.whyUnsuitable(model), provider -> true)
        .choose(id, once(monitor));
  }

  Regularizer regularizer(
      @Nullable String id, Function<Regularizer, Optional<String>> whyUnsuitable, Monitor monitor) {
    return selection(Kind.REGULARIZER, whyUnsuitable, provider -> true).choose(id, once(monitor));
  }

  /** A call into a provider, whose failure is reported under its id. */
  static <T> T call(Provider provider, Supplier<T> work) {
    return Faults.contain(idOf(provider), work);
  }

  private static String idOf(Provider provider) {
    return Faults.contain(provider.getClass().getName(), provider::id);
  }

  private <P extends Provider> Selection<P> selection(
      Kind<P> kind, Function<P, Optional<String>> whyUnsuitable, Predicate<P> preferred) {
    Roster<P> roster = Roster.of(registry, kind);
    return new Selection<>(roster, roster.complaints(registry), whyUnsuitable, preferred);
  }

  private Consumer<String> once(Monitor monitor) {
    return message -> {
      if (warned.add(message)) {
        monitor.warning(message);
      }
    };
  }
}
