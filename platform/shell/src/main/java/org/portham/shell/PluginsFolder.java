package org.portham.shell;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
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
  private final Set<Path> plugins = new HashSet<>();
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
    boolean lostLibrary = forgetOld(present);
    Map<Path, JarContents> changed = readNew(present);
    List<JarContents> libraries = changed.values().stream().filter(JarContents::isLibrary).toList();
    libraries.forEach(bundles::addLibrary);
    if (lostLibrary || !libraries.isEmpty()) {
      // A plugin holds copies of its libraries.
      plugins.stream()
          .filter(jar -> bundles.from(jar).isPresent())
          .forEach(jar -> attempt(() -> changed.computeIfAbsent(jar, Bundles::read)));
    }
    changed.values().forEach(jar -> attempt(() -> load(jar)));
    known = present;
    // Last, and again after every change, since one jar may need another.
    toStart.removeIf(
        bundle -> bundle.getState() == Bundle.UNINSTALLED || attempt(() -> bundles.start(bundle)));
  }

  /** True if a library has changed or gone. */
  private boolean forgetOld(Map<Path, Stamp> present) {
    boolean lostLibrary = false;
    for (Map.Entry<Path, Stamp> old : known.entrySet()) {
      Path jar = old.getKey();
      if (!old.getValue().equals(present.get(jar))) {
        lostLibrary |= bundles.removeLibrary(jar);
        plugins.remove(jar);
      }
      if (!present.containsKey(jar)) {
        attempt(() -> bundles.from(jar).ifPresent(this::remove));
      }
    }
    return lostLibrary;
  }

  private Map<Path, JarContents> readNew(Map<Path, Stamp> present) {
    Map<Path, JarContents> changed = new TreeMap<>();
    present.forEach(
        (jar, stamp) -> {
          if (!stamp.equals(known.get(jar))) {
            attempt(() -> changed.put(jar, Bundles.read(jar)));
          }
        });
    return changed;
  }

  private void remove(Bundle bundle) {
    bundles.uninstall(bundle);
    Messages.note("uninstalled " + Bundles.title(bundle));
  }

  private void load(JarContents jar) {
    Optional<Bundle> installed = bundles.from(jar.file());
    if (jar.isLibrary() && !jar.isBundle()) {
      installed.ifPresent(this::remove);
      return;
    }
    if (!jar.isLibrary()) {
      plugins.add(jar.file());
    }
    installed.ifPresent(old -> bundles.update(old, jar.file()));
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
