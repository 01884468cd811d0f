package org.portham.shell;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.osgi.framework.Bundle;

/**
 * Keeps the framework in step with a folder of jars. It looks before every command and not on a
 * timer, so a command sees exactly the jars that were there when it was entered.
 */
final class PluginsFolder {
  private record Stamp(FileTime modified, long size) {}

  private final Path folder;
  private final Bundles bundles;
  private final Set<Bundle> toStart = new LinkedHashSet<>();
  private Map<Path, Stamp> known = Map.of();

  PluginsFolder(Path folder, Bundles bundles) {
    this.folder = folder;
    this.bundles = bundles;
  }

  /** A jar that fails, perhaps half copied, is reported once and tried again when it changes. */
  void synchronize() {
    Map<Path, Stamp> present;
    try {
      present = scan();
    } catch (IOException fault) {
      Messages.warning("Cannot read the plugins folder: " + fault);
      return;
    }
    if (present.equals(known)) {
      return;
    }
    known.keySet().stream()
        .filter(jar -> !present.containsKey(jar))
        .forEach(jar -> attempt(() -> bundles.from(jar).ifPresent(this::remove)));
    present.forEach(
        (jar, stamp) -> {
          if (!stamp.equals(known.get(jar))) {
            attempt(() -> load(jar));
          }
        });
    known = present;
    // Last, and again after every change, since one jar may need another.
    toStart.removeIf(
        bundle -> bundle.getState() == Bundle.UNINSTALLED || attempt(() -> bundles.start(bundle)));
  }

  private void remove(Bundle bundle) {
    bundles.uninstall(bundle);
    Messages.note("uninstalled " + Bundles.title(bundle));
  }

  private void load(Path jar) {
    Optional<Bundle> installed = bundles.from(jar);
    installed.ifPresent(old -> bundles.update(old, jar));
    Bundle bundle = installed.orElseGet(() -> bundles.install(jar));
    Messages.note((installed.isPresent() ? "updated " : "installed ") + Bundles.title(bundle));
    toStart.add(bundle);
  }

  private static boolean attempt(Runnable change) {
    try {
      change.run();
      return true;
    } catch (ShellException fault) {
      Messages.warning(String.valueOf(fault.getMessage()));
      return false;
    }
  }

  private Map<Path, Stamp> scan() throws IOException {
    Map<Path, Stamp> present = new TreeMap<>();
    if (Files.isDirectory(folder)) {
      try (DirectoryStream<Path> jars = Files.newDirectoryStream(folder, "*.jar")) {
        for (Path jar : jars) {
          stampOf(jar).ifPresent(stamp -> present.put(jar, stamp));
        }
      }
    }
    return present;
  }

  private static Optional<Stamp> stampOf(Path jar) throws IOException {
    try {
      BasicFileAttributes file = Files.readAttributes(jar, BasicFileAttributes.class);
      return Optional.of(new Stamp(file.lastModifiedTime(), file.size()));
    } catch (NoSuchFileException goneOrDanglingLink) {
      return Optional.empty();
    }
  }
}
