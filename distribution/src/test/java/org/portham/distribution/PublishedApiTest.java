package org.portham.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.lang.reflect.Modifier;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A program or plugin written against the release still compiles and links. */
class PublishedApiTest {
  private static final Path RELEASED = Path.of("src/test/resources/released/signatures.txt");
  private static final String MODULES = "org\\.portham\\.(api|core|formats|testkit|cli|osgi)";

  /** Public only so that another package of its module can call it. */
  private static final String UNPUBLISHED = "org.portham.core.margin.BracketCheck";

  @Test
  void keepsEveryReleasedSignature() throws IOException, ClassNotFoundException {
    Set<Class<?>> published = publishedTypes();
    if (Boolean.getBoolean("portham.writeSignatures")) {
      Stream<String> header =
          Files.readAllLines(RELEASED).stream().takeWhile(line -> line.startsWith("#"));
      Signatures present = Signatures.of(published, type -> isUsable(type, published));
      Files.write(RELEASED, Stream.concat(header, present.lines().stream()).toList());
    }
    Signatures released = Signatures.parse(Files.readAllLines(RELEASED));
    assertTrue(released.types().containsKey("org.portham.core.Portham"));
    assertEquals(List.of(), released.brokenBy(Signatures.of(published, type -> true)));
  }

  /** Stands for a published interface. */
  public interface Plugin {
    int order();

    default void close() {}
  }

  /** Stands for a published class. */
  public static final class Result {
    public static final int LIMIT = 1;

    public double radius() {
      return LIMIT;
    }

    double hidden() {
      return LIMIT;
    }
  }

  /** Each row edits the present text into that of an imagined release. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          double radius()             | double margin()         | Result double margin() is gone
          double radius()             | float radius()          | Result float radius() is gone
          double radius()             | double hidden()         | Result double hidden() is gone
          double radius()             | static double radius()  | Result double radius() ceased to be static
          double radius()             | extends java.io.Closeable | Result extends java.io.Closeable is gone
          int LIMIT                   | int OTHER               | Result int OTHER is gone
          new()                       | new(int)                | Result new(int) is gone
          public abstract int order() | public void close()     | Plugin int order() is new and abstract
          public abstract int order() | public int order()      | Plugin int order() became abstract
          static final org            | static org              | Result became final
          $Result                     | $Other                  | Other is gone
          """)
  void findsABreak(String present, String released, String expected) {
    assertEquals(List.of(getClass().getName() + "$" + expected), breaks(present, released));
  }

  @Test
  void allowsANewDefaultMethod() {
    assertEquals(List.of(), breaks("public void close()", "public abstract int order()"));
  }

  private static List<String> breaks(String inPresent, String inRelease) {
    Signatures present = Signatures.of(List.of(Plugin.class, Result.class), type -> true);
    assertTrue(present.lines().stream().anyMatch(line -> line.contains(inPresent)));
    return Signatures.parse(
            present.lines().stream().map(line -> line.replace(inPresent, inRelease)).toList())
        .brokenBy(present);
  }

  private static boolean isUsable(Class<?> type, Set<Class<?>> published) {
    return type.isArray()
        ? isUsable(type.getComponentType(), published)
        : published.contains(type) || !type.getName().startsWith("org.portham.");
  }

  /** The visible types of the packages that the modules export to everyone. */
  private static Set<Class<?>> publishedTypes() throws IOException, ClassNotFoundException {
    ClassLoader loader = PublishedApiTest.class.getClassLoader();
    Set<Class<?>> types = new HashSet<>();
    for (ModuleReference module : modules(loader)) {
      List<String> exported =
          module.descriptor().exports().stream()
              .filter(export -> !export.isQualified())
              .map(ModuleDescriptor.Exports::source)
              .toList();
      try (ModuleReader reader = module.open();
          Stream<String> files = reader.list()) {
        for (String file :
            files.filter(name -> name.matches("[\\w/$]+/[\\w$]+\\.class")).toList()) {
          String name = file.substring(0, file.lastIndexOf('.')).replace('/', '.');
          if (exported.contains(name.substring(0, name.lastIndexOf('.')))) {
            types.add(Class.forName(name, false, loader));
          }
        }
      }
    }
    types.removeIf(type -> !isVisible(type));
    return types;
  }

  private static boolean isVisible(Class<?> type) {
    return (type.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
        && !type.getName().equals(UNPUBLISHED)
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  /** Tests run on the class path, where a module is a jar or a folder with a descriptor. */
  private static List<ModuleReference> modules(ClassLoader loader) throws IOException {
    List<ModuleReference> modules = new ArrayList<>();
    for (URL descriptor : Collections.list(loader.getResources("module-info.class"))) {
      String root = descriptor.toString().replaceAll("^jar:|!?/module-info\\.class$", "");
      if (root.startsWith("file:") && !root.contains("!")) {
        modules.addAll(ModuleFinder.of(Path.of(URI.create(root))).findAll());
      }
    }
    modules.removeIf(module -> !module.descriptor().name().matches(MODULES));
    return modules;
  }
}
