package org.portham.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkEvent;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;
import org.osgi.framework.wiring.FrameworkWiring;
import org.portham.api.Model;

/** The distribution's bundles in whichever framework is on the class path. */
final class EmbeddedFramework {
  final Framework framework;
  private final Function<Map<String, Object>, Map<String, Object>> client;

  @SuppressWarnings("unchecked")
  EmbeddedFramework(Path folder) throws IOException, BundleException {
    framework =
        ServiceLoader.load(FrameworkFactory.class)
            .findFirst()
            .orElseThrow()
            .newFramework(Map.of(Constants.FRAMEWORK_STORAGE, folder.resolve("cache").toString()));
    framework.start();
    BundleContext context = framework.getBundleContext();
    List<Bundle> bundles = new ArrayList<>();
    for (Path jar : Jars.bundles()) {
      bundles.add(context.installBundle(jar.toUri().toString()));
    }
    for (Bundle bundle : bundles) {
      bundle.start();
    }
    install(Jars.client(folder));
    client = context.getService(context.getServiceReference(Function.class));
  }

  Bundle install(Path jar) throws BundleException {
    Bundle bundle = framework.getBundleContext().installBundle(jar.toUri().toString());
    bundle.start();
    return bundle;
  }

  Bundle bundle(String symbolicName) {
    return Stream.of(framework.getBundleContext().getBundles())
        .filter(bundle -> symbolicName.equals(bundle.getSymbolicName()))
        .findFirst()
        .orElseThrow();
  }

  void uninstall(Bundle bundle) throws Exception {
    bundle.uninstall();
    refresh();
  }

  /** Drops the old revisions of updated and uninstalled bundles. */
  void refresh() throws Exception {
    CompletableFuture<FrameworkEvent> done = new CompletableFuture<>();
    framework.adapt(FrameworkWiring.class).refreshBundles(null, done::complete);
    assertEquals(FrameworkEvent.PACKAGES_REFRESHED, done.get(3, TimeUnit.MINUTES).getType());
  }

  /** The fields xi, solver and backend. A null id asks for the default. */
  Map<String, Object> margin(Model model, String solver, String backend, Runnable onProgress) {
    Map<String, Object> request = new HashMap<>();
    request.put("system", model.systemMatrix().toRows());
    request.put("states", model.states());
    request.put("solver", solver);
    request.put("backend", backend);
    request.put("onProgress", onProgress);
    return client.apply(request);
  }

  void stop() throws BundleException, InterruptedException {
    framework.stop();
    assertEquals(FrameworkEvent.STOPPED, framework.waitForStop(180_000).getType());
  }
}
