package org.portham.distribution;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each jar says the same to the module path, the class path and OSGi. */
class BundlesIT {

  static List<Path> jars() throws IOException {
    return Jars.matching("portham-*.jar");
  }

  @ParameterizedTest
  @MethodSource("jars")
  void exportsWithAVersionWhatItsModuleExports(Path jar) throws IOException {
    String version = ";version=\"" + System.getProperty("portham.version") + "\"";
    assertEquals(
        module(jar).exports().stream().map(export -> export.source() + version).collect(toSet()),
        clauses(jar, "Export-Package"));
  }

  @ParameterizedTest
  @MethodSource("jars")
  void declaresEachProviderInAllThreeWays(Path jar) throws IOException {
    for (ModuleDescriptor.Provides service : module(jar).provides()) {
      module(jar).exports().forEach(export -> assertEquals("org.portham.formats", export.source()));
      try (JarFile file = new JarFile(jar.toFile())) {
        byte[] names =
            file.getInputStream(file.getEntry("META-INF/services/" + service.service()))
                .readAllBytes();
        assertEquals(
            Set.copyOf(service.providers()), new String(names, UTF_8).lines().collect(toSet()));
      }
      assertEquals(
          service.providers().stream().map(name -> "OSGI-INF/" + name + ".xml").collect(toSet()),
          clauses(jar, "Service-Component"));
    }
  }

  private static ModuleDescriptor module(Path jar) {
    return ModuleFinder.of(jar).findAll().iterator().next().descriptor();
  }

  private static Set<String> clauses(Path jar, String header) throws IOException {
    try (JarFile file = new JarFile(jar.toFile())) {
      return Stream.ofNullable(file.getManifest().getMainAttributes().getValue(header))
          .map(value -> value.replaceAll(";[a-z-]+:=(\"[^\"]*\"|[^,;]*)", ""))
          .flatMap(value -> Stream.of(value.split(",")))
          .collect(toSet());
    }
  }
}
