package org.portham.api;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** No answer passed its own check, or a provider failed. */
public final class UnreliableResultException extends PorthamException {
  private static final long serialVersionUID = 1;

  private final transient @Nullable Realization bestAttempt;
  private final boolean providerFault;

  public UnreliableResultException(String message) {
    this(message, null, null, false, null);
  }

  public UnreliableResultException(String message, Throwable cause) {
    this(message, cause, null, false, null);
  }

  public UnreliableResultException(String message, Realization bestAttempt) {
    this(message, null, null, false, bestAttempt);
  }

  private UnreliableResultException(
      String message,
      @Nullable Throwable cause,
      @Nullable String provider,
      boolean providerFault,
      @Nullable Realization bestAttempt) {
    super(message, cause, provider);
    this.providerFault = providerFault;
    this.bestAttempt = bestAttempt;
  }

  /** A provider reported that its method broke down, as any method may on a hard model. */
  public static UnreliableResultException breakdownOf(String provider, PorthamException report) {
    return new UnreliableResultException(
        failed(provider, report.getMessage()), report, provider, false, null);
  }

  /** A provider broke its contract: it crashed, returned nothing or did not return in time. */
  public static UnreliableResultException faultOf(
      String provider, String how, @Nullable Throwable cause) {
    return new UnreliableResultException(failed(provider, how), cause, provider, true, null);
  }

  private static String failed(String provider, @Nullable String how) {
    return "The provider '" + provider + "' failed: " + how;
  }

  /**
   * Whether the {@link #provider} broke its contract. Otherwise this is a numerical breakdown, in a
   * provider or outside one, which another approach to the same model may avoid.
   */
  public boolean isProviderFault() {
    return providerFault;
  }

  /** The realization that fell short, with its measured radius, if there is one. */
  public Optional<Realization> bestAttempt() {
    return Optional.ofNullable(bestAttempt);
  }
}
