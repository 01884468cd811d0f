package org.portham.shell;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.wiring.FrameworkWiring;

/** Changes to the framework, each complete when it returns, so that a script can rely on it. */
final class Bundles {
  private static final String OPENBLAS = "org.portham.osgi.openblas";

  private interface Change {
    void apply() throws BundleException, IOException;
  }

  private final BundleContext context;
  private final Map<String, JarContents> libraries = new TreeMap<>();

  Bundles(BundleContext context) {
    this.context = context;
  }

  static String locationOf(Path jar) {
    return jar.toAbsolutePath().normalize().toUri().toString();
  }

  static String title(Bundle bundle) {
    return "%s %s (bundle %s)"
        .formatted(bundle.getSymbolicName(), bundle.getVersion(), bundle.getBundleId());
  }

  List<Bundle> all() {
    return List.of(context.getBundles());
  }

  Optional<Bundle> from(Path jar) {
    return Optional.ofNullable(context.getBundle(locationOf(jar)));
  }

  /** Uses a service for one call, so that nothing here keeps its bundle alive. */
  <S, T> Optional<T> withService(Class<S> type, String filter, Function<S, T> use) {
    try {
      for (ServiceReference<S> reference : context.getServiceReferences(type, filter)) {
        S service = context.getService(reference);
        if (service != null) {
          return Optional.of(use.apply(service));
        }
      }
      return Optional.empty();
    } catch (InvalidSyntaxException wrongFilter) {
      throw new IllegalArgumentException(filter, wrongFilter);
    }
  }

  static JarContents read(Path jar) {
    try {
      return JarContents.read(jar);
    } catch (IOException fault) {
      throw new ShellException("Cannot install " + jar, fault);
    }
  }

  /** Offers a library to the plugins that are installed or updated from now on. */
  void addLibrary(JarContents library) {
    libraries.put(locationOf(library.file()), library);
  }

  /** False if the jar was no library. */
  boolean removeLibrary(Path jar) {
    return libraries.remove(locationOf(jar)) != null;
  }

  Bundle install(JarContents contents) {
    Path jar = contents.file();
    if (from(jar).isPresent()) {
      throw new ShellException(jar + " is already installed; use update");
    }
    try (InputStream content = open(contents)) {
      return context.installBundle(locationOf(jar), content);
    } catch (BundleException | IOException fault) {
      throw new ShellException("Cannot install " + jar, fault);
    }
  }

  void start(Bundle bundle) {
    if (bundle.getHeaders().get(Constants.FRAGMENT_HOST) == null) {
      change("start", bundle, bundle::start);
    }
  }

  void stop(Bundle bundle) {
    requireReplaceable(bundle);
    change("stop", bundle, bundle::stop);
  }

  void update(Bundle bundle, Path jar) {
    requireReplaceable(bundle);
    change("update", bundle, () -> bundle.update(open(JarContents.read(jar))));
    refresh(bundle);
  }

  void uninstall(Bundle bundle) {
    requireReplaceable(bundle);
    change("uninstall", bundle, bundle::uninstall);
    refresh(bundle);
  }

  private InputStream open(JarContents jar) throws IOException {
    if (jar.isLibrary() && !jar.isBundle()) {
      throw new ShellException(jar.file() + " is not an OSGi bundle and declares no provider");
    }
    return PluginBundle.of(jar, List.copyOf(libraries.values()));
  }

  private static void change(String verb, Bundle bundle, Change change) {
    try {
      change.apply();
    } catch (BundleException | IOException fault) {
      throw new ShellException("Cannot " + verb + " " + title(bundle), fault);
    }
  }

  private static void requireReplaceable(Bundle bundle) {
    if (OPENBLAS.equals(bundle.getSymbolicName())) {
      throw new ShellException(
          OPENBLAS + " must stay: a process can load its native library only once");
    }
    if (bundle.getBundleId() == Constants.SYSTEM_BUNDLE_ID) {
      throw new ShellException(bundle.getSymbolicName() + " must stay: the shell runs on it");
    }
  }

  /** Rewires the bundles that used the old classes, which can then be collected. */
  private void refresh(Bundle bundle) {
    CompletableFuture<Boolean> done = new CompletableFuture<>();
    context
        .getBundle()
        .adapt(FrameworkWiring.class)
        .refreshBundles(List.of(bundle), event -> done.complete(true));
    done.join();
  }
}
