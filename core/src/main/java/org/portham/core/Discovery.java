package org.portham.core;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.portham.api.InvalidInputException;
import org.portham.api.spi.Provider;
import org.portham.core.ProviderRegistry.Failure;
import org.portham.core.ProviderRegistry.Origin;

/** Collects providers outside OSGi. One that does not load is noted, and the search goes on. */
final class Discovery {
  private final List<Provider> found = new ArrayList<>();
  private final IdentityHashMap<Provider, Origin> origins = new IdentityHashMap<>();
  private final List<Failure> failures = new ArrayList<>();

  Discovery onPath() {
    for (Kind<?> kind : Kind.ALL) {
      collect(ServiceLoader.load(kind.type()).iterator());
    }
    return this;
  }

  /** Each plugin gets a class loader of its own. Jars without providers are their libraries. */
  Discovery inFolder(Path folder) {
    List<PluginJar> jars = new ArrayList<>();
    for (Path file : jarsIn(folder)) {
      try {
        jars.add(PluginJar.read(file));
      } catch (IOException unusable) {
        failures.add(new Failure(Origins.of(file), String.valueOf(unusable.getMessage())));
      }
    }
    List<PluginJar> libraries = jars.stream().filter(PluginJar::isLibrary).toList();
    jars.stream().filter(jar -> !jar.isLibrary()).forEach(jar -> instantiate(jar, libraries));
    return this;
  }

  ProviderRegistry registry() {
    return new FixedRegistry(List.copyOf(found), this::origin, List.copyOf(failures));
  }

  /** The class of a provider from the folder may be the host's, so its jar is remembered. */
  private Origin origin(Provider provider) {
    Origin declared = origins.get(provider);
    return declared == null ? Origins.of(provider.getClass()) : declared;
  }

  private void collect(Iterator<? extends Provider> providers) {
    while (true) {
      try {
        if (!providers.hasNext()) {
          return;
        }
        add(providers.next());
      } catch (RuntimeException | Error fault) {
        Failure failure = new Failure(Origins.SEARCH_PATH, Faults.describe(fault));
        // ServiceLoader only tries to move on after an error, and may stay where it is.
        if (failures.contains(failure)) {
          return;
        }
        failures.add(failure);
      }
    }
  }

  /** A class that serves two interfaces is declared twice, but is one provider. */
  private void add(Provider provider) {
    if (found.stream().noneMatch(known -> known.getClass() == provider.getClass())) {
      found.add(provider);
    }
  }

  private void instantiate(PluginJar jar, List<PluginJar> libraries) {
    Origin origin = Origins.of(jar.file());
    ClassLoader loader = jar.newLoader(libraries);
    for (Map.Entry<String, Kind<?>> declared : jar.providers().entrySet()) {
      try {
        Provider provider =
            Class.forName(declared.getKey(), true, loader)
                .asSubclass(declared.getValue().type())
                .getConstructor()
                .newInstance();
        found.add(provider);
        origins.put(provider, origin);
      } catch (ReflectiveOperationException | RuntimeException | Error fault) {
        failures.add(new Failure(origin, declared.getKey() + ": " + Faults.describe(fault)));
      }
    }
  }

  private static List<Path> jarsIn(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw new InvalidInputException("There is no plugins folder " + folder);
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().endsWith(".jar")).sorted().toList();
    } catch (IOException fault) {
      throw new InvalidInputException("Cannot list the plugins folder: " + fault, fault);
    }
  }
}
