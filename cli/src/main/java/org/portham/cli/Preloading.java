package org.portham.cli;

import java.io.File;
import java.util.List;
import org.portham.api.spi.LinearAlgebraProvider;
import org.portham.core.ProviderRegistry;

/** Loads the native library on another core, while the options and a large file are being read. */
final class Preloading {

  /** A dense model of about 100 states. */
  private static final long LARGE_FILE = 80_000;

  private Preloading() {}

  static void startFor(List<String> arguments) {
    if (arguments.contains("--backend")
        || arguments.stream().limit(3).noneMatch(word -> new File(word).length() >= LARGE_FILE)) {
      return;
    }
    Thread loader =
        new Thread(
            () ->
                ProviderRegistry.load()
                    .providers(LinearAlgebraProvider.class)
                    .forEach(LinearAlgebraProvider::whyUnavailable),
            "portham-preload");
    // A provider's fault is reported when the computation chooses it.
    loader.setUncaughtExceptionHandler((thread, fault) -> {});
    loader.setDaemon(true);
    loader.start();
  }
}
