package org.portham.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.osgi.framework.Constants;
import org.osgi.framework.Version;

/**
 * A jar as the framework gets it, so that a plugin that works in a one-shot command works in the
 * shell. A plain jar gets a bundle's manifest, each declared provider a component, and the plugin
 * its libraries on its own class path. The jar's file is not changed.
 */
final class PluginBundle {

  /** The file that a bundle came from last; its location always names the first. */
  private static final String SOURCE = "Portham-Source";

  private static final String ADDED = "OSGI-INF/portham/";

  /** One clause of a header, in which a quoted value may hold commas. */
  private static final Pattern CLAUSE = Pattern.compile("(?:[^,\"]++|\"[^\"]*+\")++");

  private final JarContents jar;
  private final Manifest manifest;
  private final Map<String, byte[]> added = new LinkedHashMap<>();

  private PluginBundle(JarContents jar) {
    this.jar = jar;
    this.manifest = new Manifest(jar.manifest());
  }

  static InputStream of(JarContents jar, List<JarContents> libraries) throws IOException {
    PluginBundle bundle = new PluginBundle(jar);
    bundle.put(Attributes.Name.MANIFEST_VERSION.toString(), "1.0");
    bundle.put(SOURCE, Bundles.locationOf(jar.file()));
    if (!jar.isLibrary()
        && !jar.header(Constants.BUNDLE_SYMBOLICNAME).filter(Isolation::isPorthams).isPresent()) {
      // A bundle imports from the libraries that are bundles themselves.
      bundle.embed(
          libraries.stream().filter(library -> !(jar.isBundle() && library.isBundle())).toList());
    }
    if (!jar.isBundle()) {
      bundle.name();
    }
    if (!jar.startsItself() && !jar.providers().isEmpty()) {
      bundle.declareComponents();
    }
    return bundle.content();
  }

  private void name() {
    String stem = String.valueOf(jar.file().getFileName()).replaceFirst("\\.jar$", "");
    put(Constants.BUNDLE_MANIFESTVERSION, "2");
    put(Constants.BUNDLE_SYMBOLICNAME, stem.replaceAll("[^\\w.-]", "_"));
    put(
        Constants.BUNDLE_VERSION,
        jar.header("Implementation-Version")
            .map(version -> version.replaceFirst("-", "."))
            .filter(version -> version.matches("\\d{1,9}(\\.\\d{1,9}(\\.\\d{1,9}(\\.[\\w-]+)?)?)?"))
            .orElse(Version.emptyVersion.toString()));
  }

  /** An import goes before the bundle's class path, and a dynamic import after it. */
  private void embed(List<JarContents> libraries) throws IOException {
    if (jar.isBundle() && libraries.isEmpty()) {
      return;
    }
    List<String> classPath =
        new ArrayList<>(List.of(jar.header(Constants.BUNDLE_CLASSPATH).orElse(".")));
    Set<String> own = new HashSet<>(jar.isBundle() ? Set.of() : jar.packages());
    for (JarContents library : libraries) {
      String entry = ADDED + "library" + classPath.size() + ".jar";
      added.put(entry, Files.readAllBytes(library.file()));
      classPath.add(entry);
      own.addAll(library.packages());
    }
    put(Constants.BUNDLE_CLASSPATH, String.join(",", classPath));
    put(Constants.IMPORT_PACKAGE, imports(own));
    put(Constants.DYNAMICIMPORT_PACKAGE, "*");
  }

  /** What is on its class path is not imported, unless it is a copy of Portham's own. */
  private String imports(Set<String> own) {
    Map<String, String> clauses = new LinkedHashMap<>();
    CLAUSE
        .matcher(jar.header(Constants.IMPORT_PACKAGE).orElse(""))
        .results()
        .map(MatchResult::group)
        .forEach(clause -> clauses.put(clause.split(";", 2)[0].strip(), clause));
    clauses.keySet().removeIf(name -> own.contains(name) && !Isolation.isPorthams(name));
    if (!jar.isBundle()) {
      clauses.putIfAbsent(JarContents.SPI, JarContents.SPI);
    }
    own.stream()
        .filter(Isolation::isPorthams)
        .forEach(name -> clauses.putIfAbsent(name, name + ";resolution:=optional"));
    return String.join(",", clauses.values());
  }

  private void declareComponents() {
    List<String> files = new ArrayList<>();
    for (JarContents.Declared provider : jar.providers()) {
      String entry = ADDED + "provider" + files.size() + ".xml";
      added.put(
          entry,
          """
          <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0" name="%1$s as %2$s">
            <implementation class="%1$s"/>
            <service><provide interface="%2$s"/></service>
          </scr:component>
          """
              .formatted(className(provider.implementation()), className(provider.service()))
              .getBytes(UTF_8));
      files.add(entry);
    }
    put(JarContents.COMPONENTS, String.join(",", files));
  }

  /** The name goes into XML as it is. */
  private String className(String name) {
    if (!name.matches("[\\p{L}\\p{N}_$.]+")) {
      throw new ShellException(
          jar.file() + " declares '" + name + "', which is no name of a class");
    }
    return name;
  }

  private void put(String header, String value) {
    manifest.getMainAttributes().putValue(header, value);
  }

  private InputStream content() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipFile original = new ZipFile(jar.file().toFile());
        JarOutputStream copy = new JarOutputStream(bytes, manifest)) {
      copy.setLevel(Deflater.NO_COMPRESSION);
      for (String name : original.stream().map(ZipEntry::getName).distinct().toList()) {
        if (!name.equalsIgnoreCase(JarFile.MANIFEST_NAME)) {
          copy.putNextEntry(new ZipEntry(name));
          original.getInputStream(original.getEntry(name)).transferTo(copy);
        }
      }
      for (Map.Entry<String, byte[]> entry : added.entrySet()) {
        copy.putNextEntry(new ZipEntry(entry.getKey()));
        copy.write(entry.getValue());
      }
    }
    return new ByteArrayInputStream(bytes.toByteArray());
  }
}
