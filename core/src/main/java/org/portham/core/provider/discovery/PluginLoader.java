package org.portham.core.provider.discovery;

import java.net.URL;
import java.net.URLClassLoader;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Shows a plugin the JDK, Portham's published packages and its own jars. The libraries that Portham
 * ships stay hidden, so a plugin gets the version that it was built with.
 */
final class PluginLoader extends URLClassLoader {
  private static final String PORTHAM = "org.portham.";

  /** The platform's loader also hands out the classes of the module path, so it needs a filter. */
  private static final Set<String> JDK_PACKAGES =
      ModuleLayer.boot().modules().stream()
          .filter(
              module -> module.getName().startsWith("java.") || module.getName().startsWith("jdk."))
          .flatMap(module -> module.getPackages().stream())
          .collect(Collectors.toUnmodifiableSet());

  static {
    registerAsParallelCapable();
  }

  PluginLoader(URL[] jars) {
    super(jars, getPlatformClassLoader());
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (JDK_PACKAGES.contains(name.substring(0, Math.max(0, name.lastIndexOf('.'))))) {
      return getParent().loadClass(name);
    }
    Optional<Class<?>> shared = published(name);
    if (shared.isPresent()) {
      return shared.get();
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      return loaded == null ? findClass(name) : loaded;
    }
  }

  /** Portham's class even if the plugin has a copy, since both must mean the same types. */
  private static Optional<Class<?>> published(String name) {
    if (!name.startsWith(PORTHAM)) {
      return Optional.empty();
    }
    try {
      Class<?> type = Class.forName(name, false, PluginLoader.class.getClassLoader());
      return type.getModule().isExported(type.getPackageName())
          ? Optional.of(type)
          : Optional.empty();
    } catch (ClassNotFoundException thePluginsOwn) {
      return Optional.empty();
    }
  }
}
