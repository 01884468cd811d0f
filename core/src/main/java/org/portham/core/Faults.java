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
  private static final String BLAME = "The provider '";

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
      throw new UnreliableResultException(BLAME + name + "' failed: " + describe(fault), fault);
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
    String message = String.valueOf(fault.getMessage());
    if (message.startsWith(BLAME)) {
      return fault;
    }
    if (fault instanceof InvalidInputException) {
      return new InvalidInputException(BLAME + name + "' refused: " + message, fault);
    }
    return new UnreliableResultException(BLAME + name + "' failed: " + message, fault);
  }
}
