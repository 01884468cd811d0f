package org.portham.core.provider;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.portham.api.InvalidInputException;
import org.portham.api.UnreliableResultException;
import org.portham.api.spi.Provider;
import org.portham.api.spi.ProviderKind;
import org.portham.core.provider.Roster.Member;

/**
 * Chooses one provider of a kind.
 *
 * @param complaints what is wrong with the plugins that are not on the roster
 * @param whyUnsuitable a provider's refusal of the model at hand
 * @param preferred which providers go first when none is named
 */
record Selection<P extends Provider>(
    ProviderKind<P> kind,
    Roster<P> roster,
    List<String> complaints,
    Function<P, Optional<String>> whyUnsuitable,
    Predicate<P> preferred) {

  /** The named provider, or else the best that can run; a fallback is reported as a warning. */
  P choose(@Nullable String id, Consumer<String> warnings) {
    P chosen = id == null ? best(warnings) : named(id);
    complaints.forEach(warnings);
    return chosen;
  }

  private P named(String id) {
    Member<P> member =
        roster.members().stream()
            .filter(candidate -> candidate.id().equals(id))
            .findFirst()
            .orElseThrow(() -> unknown(id));
    unsuitable(member)
        .or(() -> unavailable(member))
        .ifPresent(
            reason -> {
              throw new InvalidInputException(title(member) + " cannot be used: " + reason);
            });
    return member.provider();
  }

  private P best(Consumer<String> warnings) {
    String fallback = null;
    StringBuilder refusals = new StringBuilder();
    for (Member<P> member : ranked(warnings)) {
      Optional<String> unsuitable = Optional.empty();
      Optional<String> refusal;
      try {
        unsuitable = unsuitable(member);
        refusal = unsuitable.or(() -> unavailable(member));
      } catch (UnreliableResultException | InvalidInputException fault) {
        refusal = Optional.of(String.valueOf(fault.getMessage()));
      }
      if (refusal.isEmpty()) {
        if (fallback != null) {
          warnings.accept(fallback + "; using '" + member.id() + "' instead");
        }
        return member.provider();
      }
      refusals.append("; '").append(member.id()).append("': ").append(refusal.get());
      if (fallback == null && unsuitable.isEmpty()) {
        fallback = title(member) + " is unavailable: " + refusal.get();
      }
    }
    throw withComplaints("No installed " + kind.noun() + " can be used" + refusals);
  }

  private List<Member<P>> ranked(Consumer<String> warnings) {
    List<Member<P>> first = new ArrayList<>();
    List<Member<P>> last = new ArrayList<>();
    Comparator<Member<P>> byPriority = Comparator.comparingInt(Member::priority);
    for (Member<P> member :
        roster.members().stream()
            .sorted(byPriority.reversed().thenComparing(Member::id))
            .toList()) {
      try {
        boolean goesFirst = Faults.contain(member.id(), () -> preferred.test(member.provider()));
        (goesFirst ? first : last).add(member);
      } catch (UnreliableResultException | InvalidInputException fault) {
        warnings.accept(String.valueOf(fault.getMessage()));
        last.add(member);
      }
    }
    first.addAll(last);
    return first;
  }

  private Optional<String> unsuitable(Member<P> member) {
    return Faults.contain(member.id(), () -> whyUnsuitable.apply(member.provider()));
  }

  private Optional<String> unavailable(Member<P> member) {
    return Faults.contain(member.id(), member.provider()::whyUnavailable);
  }

  private String title(Member<P> member) {
    return "The " + kind.noun() + " '" + member.id() + "'";
  }

  private InvalidInputException unknown(String id) {
    String ids =
        roster.members().stream().map(Member::id).sorted().collect(Collectors.joining(", "));
    return withComplaints("There is no " + kind.noun() + " '" + id + "'; choose from: " + ids);
  }

  private InvalidInputException withComplaints(String message) {
    return new InvalidInputException(
        message + complaints.stream().map(". "::concat).collect(Collectors.joining()));
  }
}
