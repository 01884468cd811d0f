package com.example.host;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.jar.JarFile;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;
import org.portham.api.Margin;
import org.portham.api.Model;
import org.portham.api.spi.PassivityRadiusSolver;
import org.portham.core.Portham;

/**
 * A program with an OSGi framework of its own, which calls Portham from outside the framework.
 *
 * <p>Arguments: Portham's lib folder, a folder for the framework's cache, then any plugin jars.
 */
public final class Host {

  private Host() {}

  public static void main(String[] arguments) throws Exception {
    Framework framework =
        ServiceLoader.load(FrameworkFactory.class)
            .findFirst()
            .orElseThrow()
            .newFramework(
                Map.of(
                    Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
                        exportsOf(Model.class) + "," + exportsOf(Portham.class),
                    Constants.FRAMEWORK_STORAGE, arguments[1],
                    Constants.FRAMEWORK_STORAGE_CLEAN, "onFirstInit"));
    framework.start();
    try {
      BundleContext context = framework.getBundleContext();
      List<Path> jars = porthamBundles(Path.of(arguments[0]));
      List.of(arguments).subList(2, arguments.length).forEach(jar -> jars.add(Path.of(jar)));
      start(context, jars);

      Portham portham = context.getService(context.getServiceReference(Portham.class));
      for (var solver : portham.registry().providers(PassivityRadiusSolver.class)) {
        Margin margin = portham.withSolver(solver.id()).margin(Model.scalar(-3, 2, -1, 2));
        System.out.println(margin.solver() + " " + margin.xi());
      }
    } finally {
      framework.stop();
      framework.waitForStop(0);
    }
  }

  /** The host and the bundles must see the same classes, so the host provides api and core. */
  private static String exportsOf(Class<?> type) throws IOException, URISyntaxException {
    File file = new File(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    try (JarFile jar = new JarFile(file)) {
      return jar.getManifest().getMainAttributes().getValue(Constants.EXPORT_PACKAGE);
    }
  }

  /** The bundles that lib/bundles.txt lists, without the two that the host has. */
  private static List<Path> porthamBundles(Path lib) throws IOException {
    List<Path> jars = new ArrayList<>();
    for (String pattern : Files.readAllLines(lib.resolve("bundles.txt"))) {
      int name = pattern.lastIndexOf('/') + 1;
      try (DirectoryStream<Path> found =
          Files.newDirectoryStream(
              lib.resolve(pattern.substring(0, name)), pattern.substring(name))) {
        found.forEach(jars::add);
      }
    }
    jars.removeIf(jar -> jar.getFileName().toString().matches("portham-(api|core)-.*"));
    return jars;
  }

  private static void start(BundleContext context, List<Path> jars) throws BundleException {
    List<Bundle> bundles = new ArrayList<>();
    for (Path jar : jars) {
      bundles.add(context.installBundle(jar.toUri().toString()));
    }
    for (Bundle bundle : bundles) {
      bundle.start();
    }
  }
}
