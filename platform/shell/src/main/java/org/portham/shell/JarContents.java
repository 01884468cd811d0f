package org.portham.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.lang.module.InvalidModuleDescriptorException;
import java.lang.module.ModuleDescriptor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.osgi.framework.Constants;

/**
 * What the shell must know of a jar to install it.
 *
 * @param providers those that its service files and its module descriptor declare
 */
record JarContents(Path file, Manifest manifest, Set<String> packages, Set<Declared> providers) {
  static final String SPI = "org.portham.api.spi";
  static final String COMPONENTS = "Service-Component";

  private static final String SERVICES = "META-INF/services/";

  /** A class and the service interface that it implements. */
  record Declared(String service, String implementation) {}

  static JarContents read(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new ShellException("There is no file " + file);
    }
    Set<String> packages = new HashSet<>();
    Set<Declared> providers = new LinkedHashSet<>();
    try (JarFile jar = new JarFile(file.toFile(), false, JarFile.OPEN_READ, Runtime.version())) {
      for (JarEntry entry : jar.versionedStream().toList()) {
        String name = entry.getName();
        if (name.equals("module-info.class")) {
          providers.addAll(inDescriptor(jar.getInputStream(entry)));
        } else if (name.startsWith(SERVICES)) {
          providers.addAll(
              inServiceFile(name.substring(SERVICES.length()), jar.getInputStream(entry)));
        } else if (name.endsWith(".class") && name.contains("/")) {
          packages.add(name.substring(0, name.lastIndexOf('/')).replace('/', '.'));
        }
      }
      providers.removeIf(provider -> !provider.service().startsWith(SPI + "."));
      return new JarContents(
          file,
          Objects.requireNonNullElseGet(jar.getManifest(), Manifest::new),
          packages,
          providers);
    }
  }

  Optional<String> header(String name) {
    return Optional.ofNullable(manifest.getMainAttributes().getValue(name));
  }

  boolean isBundle() {
    return header(Constants.BUNDLE_SYMBOLICNAME).isPresent();
  }

  /** Whether it has its own way to register services. */
  boolean startsItself() {
    return isBundle()
        && header(COMPONENTS).or(() -> header(Constants.BUNDLE_ACTIVATOR)).isPresent();
  }

  boolean isLibrary() {
    return providers.isEmpty() && header(COMPONENTS).isEmpty();
  }

  private static List<Declared> inServiceFile(String service, InputStream text) throws IOException {
    return Stream.of(new String(text.readAllBytes(), UTF_8).replaceAll("#.*", "").split("\\s+"))
        .filter(name -> !name.isEmpty())
        .map(name -> new Declared(service, name))
        .toList();
  }

  private static List<Declared> inDescriptor(InputStream descriptor) throws IOException {
    try {
      return ModuleDescriptor.read(descriptor).provides().stream()
          .flatMap(
              clause ->
                  clause.providers().stream().map(name -> new Declared(clause.service(), name)))
          .toList();
    } catch (InvalidModuleDescriptorException unreadable) {
      return List.of();
    }
  }
}
