package org.portham.core.provider.discovery;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.Optional;
import java.util.jar.JarFile;
import org.portham.core.provider.Catalog.Source;

/** Finds out where code came from. */
public final class Sources {
  private static final String UNKNOWN = "unknown";

  static final Source SEARCH_PATH = new Source("the class path or module path", UNKNOWN);

  private Sources() {}

  public static Source of(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    try {
      if (source != null
          && source.getLocation() != null
          && source.getLocation().getProtocol().equals("file")) {
        return of(Path.of(source.getLocation().toURI()));
      }
    } catch (URISyntaxException | IllegalArgumentException notAPath) {
      // The name of the class is then the best hint.
    }
    return new Source(type.getName(), UNKNOWN);
  }

  static Source of(Path jar) {
    try (JarFile file = new JarFile(jar.toFile())) {
      return new Source(
          jar.toString(),
          header(file, "Bundle-Version")
              .or(() -> header(file, "Implementation-Version"))
              .orElse(UNKNOWN));
    } catch (IOException noJar) {
      return new Source(jar.toString(), UNKNOWN);
    }
  }

  static Optional<String> header(JarFile jar, String name) {
    try {
      return Optional.ofNullable(jar.getManifest())
          .map(manifest -> manifest.getMainAttributes().getValue(name));
    } catch (IOException damaged) {
      return Optional.empty();
    }
  }
}
