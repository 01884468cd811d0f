package org.portham.core;

import java.lang.reflect.InvocationTargetException;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.portham.api.InvalidInputException;
import org.portham.api.PorthamException;
import org.portham.api.UnreliableResultException;

/** Turns whatever a provider throws into an error that names it. */
final class Faults {
  private Faults() {}

  /** The result, which is not null. A fault already laid on another provider stays there. */
  static <T> T contain(String name, Supplier<T> work) {
    try {
      return Objects.requireNonNull(work.get(), "it returned nothing");
    } catch (CancellationException | OutOfMemoryError notItsFault) {
      throw notItsFault;
    } catch (PorthamException understood) {
      throw named(name, understood);
    } catch (Throwable fault) {
      // Other JVM languages throw checked exceptions undeclared.
      throw UnreliableResultException.faultOf(name, describe(fault), fault);
    }
  }

  /** One line, which includes the cause where the fault is only its wrapper. */
  static String describe(Throwable fault) {
    Throwable cause = fault.getCause();
    if (cause == null) {
      return fault.toString();
    }
    return fault instanceof InvocationTargetException || fault.getMessage() == null
        ? cause.toString()
        : fault + " (" + cause + ")";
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
