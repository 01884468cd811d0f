package org.portham.shell;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.osgi.framework.Bundle;

/** The commands that list and change bundles. Unlike Felix's own, they fail when they fail. */
final class BundleCommands {
  static final String HELP =
      """
      Bundles, given by number or by symbolic name:
        lb                     Lists the bundles.
        install JAR            Installs a plugin or bundle and starts it.
        update BUNDLE [JAR]    Replaces it, by default from the file it was installed from.
        start BUNDLE, stop BUNDLE, uninstall BUNDLE
      """;

  private final Bundles bundles;

  BundleCommands(Bundles bundles) {
    this.bundles = bundles;
  }

  Map<String, Consumer<List<String>>> byName() {
    return Map.of(
        "lb",
        this::list,
        "install",
        this::install,
        "update",
        this::update,
        "start",
        words -> change(words, "start", bundles::start, "Started "),
        "stop",
        words -> change(words, "stop", bundles::stop, "Stopped "),
        "uninstall",
        words -> change(words, "uninstall", bundles::uninstall, "Uninstalled "));
  }

  private void list(List<String> words) {
    require(words.isEmpty(), "lb");
    for (Bundle bundle : bundles.all()) {
      Messages.result(
          String.format(
              Locale.ROOT,
              "%3d  %-10s  %s %s",
              bundle.getBundleId(),
              state(bundle),
              bundle.getSymbolicName(),
              bundle.getVersion()));
    }
  }

  private void install(List<String> words) {
    require(words.size() == 1, "install JAR");
    JarContents jar = Bundles.read(file(words.get(0)));
    if (jar.isLibrary()) {
      bundles.addLibrary(jar);
      if (!jar.isBundle()) {
        Messages.result(
            jar.file()
                + " declares no provider, so it is a library for the plugins installed after it");
        return;
      }
    }
    Bundle bundle = bundles.install(jar);
    Messages.result("Installed " + Bundles.title(bundle));
    bundles.start(bundle);
  }

  private void update(List<String> words) {
    require(words.size() == 1 || words.size() == 2, "update BUNDLE [JAR]");
    Bundle bundle = find(words.get(0));
    bundles.update(bundle, file(words.size() == 2 ? words.get(1) : bundle.getLocation()));
    Messages.result("Updated " + Bundles.title(bundle));
    bundles.start(bundle);
  }

  private void change(List<String> words, String name, Consumer<Bundle> change, String done) {
    require(words.size() == 1, name + " BUNDLE");
    Bundle bundle = find(words.get(0));
    change.accept(bundle);
    Messages.result(done + Bundles.title(bundle));
  }

  private Bundle find(String name) {
    List<Bundle> found =
        bundles.all().stream()
            .filter(
                bundle ->
                    name.equals(bundle.getSymbolicName())
                        || name.equals(String.valueOf(bundle.getBundleId())))
            .toList();
    if (found.size() != 1) {
      String problem = found.isEmpty() ? "There is no bundle '" : "Several bundles are named '";
      throw new ShellException(problem + name + "'; lb lists them with their numbers");
    }
    return found.get(0);
  }

  private static Path file(String name) {
    try {
      return name.startsWith("file:/")
          ? Path.of(URI.create(name))
          : Path.of(name.replaceFirst("^file:", ""));
    } catch (IllegalArgumentException fault) {
      throw new ShellException("That is not the name of a file", fault);
    }
  }

  private static String state(Bundle bundle) {
    return switch (bundle.getState()) {
      case Bundle.ACTIVE -> "active";
      case Bundle.RESOLVED -> "stopped";
      case Bundle.INSTALLED -> "unresolved";
      default -> "changing";
    };
  }

  private static void require(boolean rightArguments, String usage) {
    if (!rightArguments) {
      throw new ShellException("Usage: " + usage);
    }
  }
}
