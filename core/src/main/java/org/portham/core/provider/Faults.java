package org.portham.core.provider;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.portham.api.InvalidInputException;
import org.portham.api.PorthamException;
import org.portham.api.UnreliableResultException;
import org.portham.api.spi.Context;
import org.portham.api.spi.Provider;

/** Turns whatever a provider throws into an error that names it. */
public final class Faults {
  private Faults() {}

  /** The result, which is not null. A fault already laid on another provider stays there. */
  public static <T> T contain(String name, Supplier<T> work) {
    try {
      return Objects.requireNonNull(work.get(), "it returned nothing");
    } catch (Context.Cancelled | OutOfMemoryError notItsFault) {
      throw notItsFault;
    } catch (CancellationException stop) {
      if (Thread.currentThread().isInterrupted()) {
        throw stop;
      }
      throw UnreliableResultException.faultOf(
          name, "it threw " + stop + ", although nobody had cancelled", stop);
    } catch (PorthamException understood) {
      throw named(name, understood);
    } catch (Throwable fault) {
      // Other JVM languages throw checked exceptions undeclared.
      throw UnreliableResultException.faultOf(name, describe(fault), fault);
    }
  }

  /**
   * Runs the check of a provider's answer. An answer so malformed that it upsets the check is the
   * provider's fault.
   */
  public static <T> T checkAnswerOf(Provider provider, Supplier<T> check) {
    try {
      return check.get();
    } catch (PorthamException | CancellationException understood) {
      throw understood;
    } catch (RuntimeException fault) {
      throw UnreliableResultException.faultOf(
          idOf(provider), "its answer could not be checked: " + describe(fault), fault);
    }
  }

  static String idOf(Provider provider) {
    return contain(provider.getClass().getName(), provider::id);
  }

  /** One line with the fault and its cause. */
  public static String describe(Throwable fault) {
    return fault
        + Optional.ofNullable(fault.getCause()).map(cause -> " (" + cause + ")").orElse("");
  }

  private static PorthamException named(String name, PorthamException fault) {
    if (fault.provider().isPresent()) {
      return fault;
    }
    return fault instanceof InvalidInputException refusal
        ? refusal.by(name)
        : UnreliableResultException.breakdownOf(name, fault);
  }
}
