package org.portham.distribution;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.portham.api.spi.PassivityRadiusSolver;
import org.portham.distribution.plugins.Client;
import org.portham.distribution.plugins.Faulty;

/** The distribution's jars, and the plugins that the tests add to them. */
final class Jars {
  static final Path LIB = Launch.HOME.resolve("lib");

  /** The example projects, as Maven built them before these tests. */
  static final Path BUILT = Path.of("target", "examples").toAbsolutePath();

  static final Path EXAMPLE = BUILT.resolve("level-set-solver/target/level-set-solver-1.0.0.jar");

  private static final String SOLVER = PassivityRadiusSolver.class.getName();
  private static final String IMPORTS = "org.portham.api,org.portham.api.spi";

  private Jars() {}

  static List<Path> bundles() throws IOException {
    List<Path> jars = new ArrayList<>();
    for (String pattern : Files.readAllLines(LIB.resolve("bundles.txt"))) {
      jars.addAll(matching(pattern));
    }
    return jars;
  }

  static List<Path> matching(String pattern) throws IOException {
    Path glob = LIB.resolve(pattern);
    List<Path> jars = new ArrayList<>();
    try (DirectoryStream<Path> found =
        Files.newDirectoryStream(glob.getParent(), glob.getFileName().toString())) {
      found.forEach(jars::add);
    }
    return jars;
  }

  /** The example plugin as its next release. */
  static Path secondVersion(Path file) throws IOException {
    Files.copy(EXAMPLE, file, StandardCopyOption.REPLACE_EXISTING);
    try (FileSystem jar = FileSystems.newFileSystem(file)) {
      Path manifest = jar.getPath("META-INF/MANIFEST.MF");
      Files.writeString(
          manifest, Files.readString(manifest).replace("Version: 1.0.0", "Version: 2.0.0"));
    }
    return file;
  }

  /** A plugin for ServiceLoader and OSGi alike, in a jar named after its class. */
  static Path faulty(Path folder, Class<? extends Faulty> solver, String moreImports)
      throws IOException {
    String name = solver.getSimpleName().toLowerCase(Locale.ROOT);
    Map<String, byte[]> entries = classFiles(Faulty.class.getName(), solver.getName());
    entries.put("META-INF/services/" + SOLVER, solver.getName().getBytes(UTF_8));
    entries.put(
        "OSGI-INF/solver.xml",
        """
        <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0" name="%s">
          <implementation class="%s"/>
          <service><provide interface="%s"/></service>
        </scr:component>
        """
            .formatted(name, solver.getName(), SOLVER)
            .getBytes(UTF_8));
    return write(
        folder,
        name,
        Map.of("Import-Package", IMPORTS + moreImports, "Service-Component", "OSGI-INF/solver.xml"),
        entries);
  }

  static Path client(Path folder) throws IOException {
    String name = Client.class.getName();
    return write(
        folder,
        "client",
        Map.of(
            "Import-Package",
            IMPORTS + ",org.portham.core,org.osgi.framework",
            "Bundle-Activator",
            name),
        classFiles(name, name + "$1"));
  }

  private static Map<String, byte[]> classFiles(String... names) throws IOException {
    Map<String, byte[]> entries = new LinkedHashMap<>();
    for (String name : names) {
      String entry = name.replace('.', '/') + ".class";
      try (InputStream content = Jars.class.getResourceAsStream("/" + entry)) {
        entries.put(entry, content.readAllBytes());
      }
    }
    return entries;
  }

  /** A bundle, or without headers a plain jar. */
  static Path write(
      Path folder, String name, Map<String, String> headers, Map<String, byte[]> entries)
      throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    if (!headers.isEmpty()) {
      manifest.getMainAttributes().putValue("Bundle-ManifestVersion", "2");
      manifest.getMainAttributes().putValue("Bundle-SymbolicName", name);
    }
    headers.forEach(manifest.getMainAttributes()::putValue);
    Path file = folder.resolve(name + ".jar");
    try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(file), manifest)) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        jar.putNextEntry(new JarEntry(entry.getKey()));
        jar.write(entry.getValue());
      }
    }
    return file;
  }
}
