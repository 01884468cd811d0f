package org.portham.core;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.portham.api.InvalidInputException;
import org.portham.api.spi.Provider;

/**
 * Chooses one provider of a kind.
 *
 * @param kind the kind's name in messages
 * @param whyUnsuitable a provider's refusal of the model at hand
 * @param preferred which providers go first when none is named
 */
record Selection<P extends Provider>(
    String kind,
    List<P> providers,
    Function<P, Optional<String>> whyUnsuitable,
    Predicate<P> preferred) {

  /** The named provider, or else the best that can run; a fallback is reported as a warning. */
  P choose(@Nullable String id, Consumer<String> warnings) {
    return id == null ? best(warnings) : named(id);
  }

  private P named(String id) {
    P provider =
        providers.stream()
            .filter(candidate -> candidate.id().equals(id))
            .findFirst()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "There is no "
                            + kind
                            + " '"
                            + id
                            + "'; choose from: "
                            + providers.stream()
                                .map(Provider::id)
                                .sorted()
                                .collect(Collectors.joining(", "))));
    whyUnsuitable
        .apply(provider)
        .or(provider::whyUnavailable)
        .ifPresent(
            reason -> {
              throw new InvalidInputException(
                  "The " + kind + " '" + id + "' cannot be used: " + reason);
            });
    return provider;
  }

  private P best(Consumer<String> warnings) {
    Comparator<P> order = Comparator.comparing(preferred::test);
    String fallback = null;
    StringBuilder refusals = new StringBuilder();
    for (P provider :
        providers.stream()
            .sorted(order.thenComparing(Provider::priority).reversed().thenComparing(Provider::id))
            .toList()) {
      Optional<String> unsuitable = whyUnsuitable.apply(provider);
      Optional<String> refusal = unsuitable.or(provider::whyUnavailable);
      if (refusal.isEmpty()) {
        if (fallback != null) {
          warnings.accept(fallback + "; using '" + provider.id() + "' instead");
        }
        return provider;
      }
      refusals.append("; '").append(provider.id()).append("': ").append(refusal.get());
      if (fallback == null && unsuitable.isEmpty()) {
        fallback = "The " + kind + " '" + provider.id() + "' is unavailable: " + refusal.get();
      }
    }
    throw new InvalidInputException("No installed " + kind + " can be used" + refusals);
  }
}
