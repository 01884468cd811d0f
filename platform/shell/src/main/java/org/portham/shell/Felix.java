package org.portham.shell;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;

/** The framework with Portham's bundles. It lives until the process ends and leaves nothing. */
final class Felix {
  private static final long STOP_MILLIS = 3000;

  private Felix() {}

  static BundleContext start(Path lib) throws IOException, BundleException {
    List<Path> jars = bundlesIn(lib);
    Path storage = Files.createTempDirectory("portham-shell");
    Framework framework =
        ServiceLoader.load(FrameworkFactory.class)
            .findFirst()
            .orElseThrow()
            .newFramework(configuration(storage));
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(framework, storage)));
    framework.start();
    BundleContext context = framework.getBundleContext();
    startGogo(context);
    new Isolation(jars.stream().map(Bundles::locationOf).collect(Collectors.toUnmodifiableSet()))
        .enforceIn(context);
    List<Bundle> bundles = new ArrayList<>();
    for (Path jar : jars) {
      try (InputStream content = Files.newInputStream(jar)) {
        bundles.add(context.installBundle(Bundles.locationOf(jar), content));
      }
    }
    for (Bundle bundle : bundles) {
      bundle.start();
    }
    return context;
  }

  /** As part of the system bundle, so that the console shares its classes and it cannot stop. */
  private static void startGogo(BundleContext context) throws BundleException {
    try {
      new org.apache.felix.gogo.runtime.activator.Activator().start(context);
    } catch (Exception fault) {
      throw new BundleException("Gogo did not start", fault);
    }
  }

  private static Map<String, String> configuration(Path storage) {
    return Map.of(
        Constants.FRAMEWORK_STORAGE,
        storage.toString(),
        // For bundles that add Gogo commands, as Declarative Services does.
        Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
        "org.apache.felix.service.command;version=1.0.0",
        // Both would print stack traces among the results; `plugins` says what failed.
        "felix.log.level",
        "0",
        "ds.log.enabled",
        "false");
  }

  private static List<Path> bundlesIn(Path lib) throws IOException {
    List<Path> jars = new ArrayList<>();
    for (String pattern : Files.readAllLines(lib.resolve("bundles.txt"))) {
      int slash = pattern.lastIndexOf('/') + 1;
      Path folder = lib.resolve(pattern.substring(0, slash));
      try (DirectoryStream<Path> found =
          Files.newDirectoryStream(folder, pattern.substring(slash))) {
        found.forEach(jars::add);
      }
    }
    jars.sort(Comparator.naturalOrder());
    return jars;
  }

  private static void stop(Framework framework, Path storage) {
    try {
      framework.stop();
      framework.waitForStop(STOP_MILLIS);
      try (Stream<Path> files = Files.walk(storage)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    } catch (BundleException | IOException fault) {
      Messages.warning("Could not remove " + storage + ": " + fault);
    } catch (InterruptedException again) {
      Thread.currentThread().interrupt();
    }
  }
}
