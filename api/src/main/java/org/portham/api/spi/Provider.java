package org.portham.api.spi;

import java.util.Optional;

/** What every plugin says about itself. Providers are stateless and thread-safe. */
public interface Provider {

  /** The short lower-case name by which users choose it, unique within its kind. */
  String id();

  /** One line for a list of providers. */
  String description();

  /** The default is the provider of highest priority among those that suit the model. */
  default int priority() {
    return 0;
  }

  /** Why it cannot run on this machine. Asked before use, so it may load what it needs. */
  default Optional<String> whyUnavailable() {
    return Optional.empty();
  }
}
