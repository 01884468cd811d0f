package org.portham.core;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.portham.api.Model;
import org.portham.api.Monitor;
import org.portham.api.PorthamException;
import org.portham.api.UnreliableResultException;
import org.portham.api.spi.LinearAlgebraProvider;
import org.portham.api.spi.PassivityRadiusSolver;
import org.portham.api.spi.Provider;
import org.portham.api.spi.Regularizer;

/** Hands out a registry's providers, by id or the best that suits, and contains their failures. */
final class Providers {
  private final ProviderRegistry registry;
  private final Set<String> warned = ConcurrentHashMap.newKeySet();

  Providers(ProviderRegistry registry) {
    this.registry = registry;
  }

  ProviderRegistry registry() {
    return registry;
  }

  LinearAlgebraProvider backend(@Nullable String id, int order, Monitor monitor) {
    return new Selection<>(
            "back end",
            registry.providers(LinearAlgebraProvider.class),
            provider -> Optional.empty(),
            provider -> provider.isWorthLoadingFor(order))
        .choose(id, once(monitor));
  }

  PassivityRadiusSolver solver(@Nullable String id, Model model, Monitor monitor) {
    return new Selection<>(
            "solver",
            registry.providers(PassivityRadiusSolver.class),
            provider -> provider.whyUnsuitable(model),
            provider -> true)
        .choose(id, once(monitor));
  }

  Regularizer regularizer(
      @Nullable String id, Function<Regularizer, Optional<String>> whyUnsuitable, Monitor monitor) {
    return new Selection<>("method", regularizers(), whyUnsuitable, provider -> true)
        .choose(id, once(monitor));
  }

  List<Regularizer> regularizers() {
    return registry.providers(Regularizer.class);
  }

  /** A call into a provider, whose unexpected failure is reported under its id. */
  static <T> T call(Provider provider, Supplier<T> work) {
    try {
      return Objects.requireNonNull(work.get(), "it returned nothing");
    } catch (CancellationException | PorthamException understood) {
      throw understood;
    } catch (RuntimeException | LinkageError fault) {
      throw new UnreliableResultException(
          "The provider '" + provider.id() + "' failed: " + fault, fault);
    }
  }

  private Consumer<String> once(Monitor monitor) {
    return message -> {
      if (warned.add(message)) {
        monitor.warning(message);
      }
    };
  }
}
