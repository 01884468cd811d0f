package org.portham.core.provider.discovery;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.module.InvalidModuleDescriptorException;
import java.lang.module.ModuleDescriptor;
import java.net.URL;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.portham.api.spi.ProviderKind;

/**
 * A jar in the plugins folder. Its declarations are read here and not by ServiceLoader, which would
 * mix in the host's providers and could not say which jar is at fault.
 *
 * @param providers the classes that its service files and its module descriptor declare
 */
record PluginJar(Path file, URL url, Map<String, ProviderKind<?>> providers) {

  static PluginJar read(Path file) throws IOException {
    Map<String, ProviderKind<?>> providers = new LinkedHashMap<>();
    try (JarFile jar = new JarFile(file.toFile(), false, JarFile.OPEN_READ, Runtime.version())) {
      Set<ModuleDescriptor.Provides> provided = provided(jar);
      for (ProviderKind<?> kind : ProviderKind.ALL) {
        String service = kind.type().getName();
        listed(jar, service).forEach(name -> providers.put(name, kind));
        provided.stream()
            .filter(clause -> clause.service().equals(service))
            .flatMap(clause -> clause.providers().stream())
            .forEach(name -> providers.put(name, kind));
      }
      if (providers.isEmpty() && Sources.header(jar, "Service-Component").isPresent()) {
        throw new IOException("it has OSGi components, but no provider in META-INF/services");
      }
    } catch (ZipException damaged) {
      throw new IOException("it is not a jar: " + damaged.getMessage(), damaged);
    }
    return new PluginJar(file, file.toUri().toURL(), providers);
  }

  boolean isLibrary() {
    return providers.isEmpty();
  }

  ClassLoader newLoader(List<PluginJar> libraries) {
    return new PluginLoader(
        Stream.concat(Stream.of(this), libraries.stream()).map(PluginJar::url).toArray(URL[]::new));
  }

  private static List<String> listed(JarFile jar, String service) throws IOException {
    JarEntry entry = jar.getJarEntry("META-INF/services/" + service);
    return entry == null
        ? List.of()
        : new String(jar.getInputStream(entry).readAllBytes(), UTF_8)
            .lines()
            .map(line -> line.replaceFirst("#.*", "").strip())
            .filter(name -> !name.isEmpty())
            .toList();
  }

  private static Set<ModuleDescriptor.Provides> provided(JarFile jar) throws IOException {
    JarEntry entry = jar.getJarEntry("module-info.class");
    try {
      return entry == null ? Set.of() : ModuleDescriptor.read(jar.getInputStream(entry)).provides();
    } catch (InvalidModuleDescriptorException ofANewerJava) {
      // The jar's other classes may still be of use.
      return Set.of();
    }
  }
}
