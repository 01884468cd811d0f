package org.portham.osgi;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.startlevel.BundleStartLevel;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.FrameworkWiring;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.portham.api.spi.Provider;
import org.portham.core.ProviderRegistry.Failure;
import org.portham.core.ProviderRegistry.Origin;

/** Asks the framework why a plugin gives no provider. */
final class Diagnosis {

  /**
   * The shell sets this header, since a bundle keeps its location when another file replaces it.
   */
  private static final String SOURCE = "Portham-Source";

  private static final String HIDDEN =
      "it is not resolved; it needs its own copy of each library that it imports";

  private final Bundle system;
  private final ServiceComponentRuntime components;

  Diagnosis(BundleContext context, ServiceComponentRuntime components) {
    this.system = context.getBundle(Constants.SYSTEM_BUNDLE_LOCATION);
    this.components = components;
  }

  static Origin originOf(Bundle bundle) {
    String location =
        Objects.requireNonNullElse(bundle.getHeaders("").get(SOURCE), bundle.getLocation());
    try {
      location = location.startsWith("file:") ? Path.of(URI.create(location)).toString() : location;
    } catch (IllegalArgumentException notAPath) {
      // A location is any text that the installer chose.
    }
    return new Origin(location, bundle.getVersion().toString());
  }

  /** The bundles that import the service interfaces and need something that nobody offers. */
  List<Failure> unresolvedPlugins() {
    BundleContext context = system.getBundleContext();
    return (context == null ? Stream.<Bundle>empty() : Stream.of(context.getBundles()))
        .filter(bundle -> bundle.getState() == Bundle.INSTALLED && importsTheSpi(bundle))
        .flatMap(bundle -> missingRequirements(bundle).stream())
        .toList();
  }

  /** Empty once the bundle has stopped: its service was then missing because it was leaving. */
  Optional<Failure> failedComponents(Bundle bundle) {
    if (bundle.getState() != Bundle.ACTIVE) {
      return Optional.empty();
    }
    String reason =
        components.getComponentDescriptionDTOs(bundle).stream()
            .flatMap(component -> components.getComponentConfigurationDTOs(component).stream())
            .filter(state -> state.failure != null)
            .map(state -> state.description.name + ": " + summary(state.failure))
            .collect(Collectors.joining("; "));
    return Optional.of(
        new Failure(
            originOf(bundle), reason.isEmpty() ? "its service could not be created" : reason));
  }

  /** The innermost cause in a printed stack trace. */
  private static String summary(String trace) {
    return trace
        .lines()
        .reduce((kept, line) -> line.startsWith("Caused by: ") ? line : kept)
        .orElse("")
        .replaceFirst("^Caused by: ", "");
  }

  private static boolean importsTheSpi(Bundle bundle) {
    String imports = bundle.getHeaders("").get(Constants.IMPORT_PACKAGE);
    return imports != null && imports.contains(Provider.class.getPackageName());
  }

  private Optional<Failure> missingRequirements(Bundle bundle) {
    BundleRevision revision = bundle.adapt(BundleRevision.class);
    if (revision == null) {
      return Optional.empty();
    }
    FrameworkWiring wiring = system.adapt(FrameworkWiring.class);
    return revision.getDeclaredRequirements(null).stream()
        .filter(need -> !need.getDirectives().containsValue(Constants.RESOLUTION_OPTIONAL))
        .filter(need -> !need.getDirectives().containsValue(Constants.EFFECTIVE_ACTIVE))
        .filter(need -> wiring.findProviders(need).isEmpty())
        .map(need -> need.getDirectives().getOrDefault("filter", need.getNamespace()))
        .reduce((first, second) -> first + " and " + second)
        .map("no bundle provides "::concat)
        .or(() -> Optional.of(HIDDEN).filter(reason -> isMeantToRun(bundle)))
        .map(reason -> new Failure(originOf(bundle), reason));
  }

  private static boolean isMeantToRun(Bundle bundle) {
    BundleStartLevel start = bundle.adapt(BundleStartLevel.class);
    try {
      return start != null && start.isPersistentlyStarted();
    } catch (IllegalStateException | IllegalArgumentException uninstalledMeanwhile) {
      // The specification names the first, and Felix throws the second.
      return false;
    }
  }
}
