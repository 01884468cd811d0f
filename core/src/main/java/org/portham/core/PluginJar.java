package org.portham.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipException;

/**
 * A jar in the plugins folder. Its service files are read here and not by ServiceLoader, which
 * would mix in the host's providers and could not say which jar is at fault.
 *
 * @param providers the names of the classes it declares
 */
record PluginJar(Path file, URL url, Map<String, Kind<?>> providers) {

  static PluginJar read(Path file) throws IOException {
    Map<String, Kind<?>> providers = new LinkedHashMap<>();
    try (JarFile jar = new JarFile(file.toFile())) {
      for (Kind<?> kind : Kind.ALL) {
        JarEntry entry = jar.getJarEntry("META-INF/services/" + kind.type().getName());
        if (entry != null) {
          new String(jar.getInputStream(entry).readAllBytes(), UTF_8)
              .lines()
              .map(line -> line.replaceFirst("#.*", "").strip())
              .filter(name -> !name.isEmpty())
              .forEach(name -> providers.put(name, kind));
        }
      }
      if (providers.isEmpty() && Origins.header(jar, "Service-Component").isPresent()) {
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
    return new URLClassLoader(
        Stream.concat(Stream.of(this), libraries.stream()).map(PluginJar::url).toArray(URL[]::new),
        PluginJar.class.getClassLoader());
  }
}
