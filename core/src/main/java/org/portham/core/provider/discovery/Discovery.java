package org.portham.core.provider.discovery;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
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
import org.portham.api.spi.ProviderKind;
import org.portham.core.provider.Catalog;
import org.portham.core.provider.Catalog.Source;
import org.portham.core.provider.Catalog.Unloaded;
import org.portham.core.provider.Faults;

/** Collects providers outside OSGi. One that does not load is noted, and the search goes on. */
public final class Discovery {
  private final List<Provider> found = new ArrayList<>();
  private final IdentityHashMap<Provider, Source> sources = new IdentityHashMap<>();
  private final List<Unloaded> failures = new ArrayList<>();

  public Discovery onPath() {
    for (ProviderKind<?> kind : ProviderKind.ALL) {
      Discovery.class.getModule().addUses(kind.type());
      collect(ServiceLoader.load(kind.type()).iterator());
    }
    return this;
  }

  /** Each plugin gets a class loader of its own. Jars without providers are their libraries. */
  public Discovery inFolder(Path folder) {
    List<PluginJar> jars = new ArrayList<>();
    for (Path file : jarsIn(folder)) {
      try {
        jars.add(PluginJar.read(file));
      } catch (IOException unusable) {
        failures.add(new Unloaded(Sources.of(file), String.valueOf(unusable.getMessage())));
      }
    }
    List<PluginJar> libraries = jars.stream().filter(PluginJar::isLibrary).toList();
    jars.stream().filter(jar -> !jar.isLibrary()).forEach(jar -> instantiate(jar, libraries));
    return this;
  }

  public Catalog catalog() {
    return new Catalog(List.copyOf(found), this::source, List.copyOf(failures));
  }

  /** The class of a provider from the folder may be the host's, so its jar is remembered. */
  private Source source(Provider provider) {
    Source declared = sources.get(provider);
    return declared == null ? Sources.of(provider.getClass()) : declared;
  }

  private void collect(Iterator<? extends Provider> providers) {
    while (true) {
      try {
        if (!providers.hasNext()) {
          return;
        }
        add(providers.next());
      } catch (RuntimeException | Error fault) {
        Unloaded failure = new Unloaded(Sources.SEARCH_PATH, Faults.describe(fault));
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
    Source source = Sources.of(jar.file());
    ClassLoader loader = jar.newLoader(libraries);
    for (Map.Entry<String, ProviderKind<?>> declared : jar.providers().entrySet()) {
      try {
        Provider provider =
            Class.forName(declared.getKey(), true, loader)
                .asSubclass(declared.getValue().type())
                .getConstructor()
                .newInstance();
        found.add(provider);
        sources.put(provider, source);
      } catch (InvocationTargetException inConstructor) {
        failures.add(
            new Unloaded(
                source,
                declared.getKey() + ": " + Faults.describe(inConstructor.getTargetException())));
      } catch (ReflectiveOperationException | RuntimeException | Error fault) {
        failures.add(new Unloaded(source, declared.getKey() + ": " + Faults.describe(fault)));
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
