package org.portham.shell;

import java.util.Collection;
import java.util.Set;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.hooks.bundle.CollisionHook;
import org.osgi.framework.hooks.resolver.ResolverHook;
import org.osgi.framework.hooks.resolver.ResolverHookFactory;
import org.osgi.framework.namespace.PackageNamespace;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;

/**
 * Keeps Portham's libraries and those of plugins apart. A plugin can import only the packages that
 * Portham publishes and those of OSGi, and Portham imports nothing from a plugin.
 *
 * @param shipped the locations of the bundles that come with Portham
 */
record Isolation(Set<String> shipped) implements ResolverHook, CollisionHook {

  /** For the name of a package or of a bundle. */
  static boolean isPorthams(String name) {
    return name.startsWith("org.portham.");
  }

  void enforceIn(BundleContext context) {
    context.registerService(ResolverHookFactory.class, triggers -> this, null);
    context.registerService(CollisionHook.class, this, null);
  }

  @Override
  public void filterMatches(BundleRequirement requirement, Collection<BundleCapability> offers) {
    if (requirement.getNamespace().equals(PackageNamespace.PACKAGE_NAMESPACE)) {
      boolean forPortham = belongsToPortham(requirement.getRevision());
      offers.removeIf(offer -> !isVisible(offer, forPortham));
    }
  }

  /** A plugin may bring the very version of a library that Portham has. */
  @Override
  public void filterCollisions(int operation, Bundle target, Collection<Bundle> sameName) {
    sameName.removeIf(
        bundle ->
            shipped.contains(bundle.getLocation())
                && !isPorthams(bundle.getSymbolicName())
                && !isOsgi(bundle.getSymbolicName()));
  }

  @Override
  public void filterResolvable(Collection<BundleRevision> candidates) {}

  @Override
  public void filterSingletonCollisions(
      BundleCapability singleton, Collection<BundleCapability> collisions) {}

  @Override
  public void end() {}

  private boolean isVisible(BundleCapability offer, boolean forPortham) {
    BundleRevision exporter = offer.getRevision();
    String name = String.valueOf(offer.getAttributes().get(PackageNamespace.PACKAGE_NAMESPACE));
    return belongsToPortham(exporter) == forPortham
        || exporter.getBundle().getBundleId() == Constants.SYSTEM_BUNDLE_ID
        || isOsgi(name)
        || (isPorthams(name) && !forPortham && !offer.getDirectives().containsKey("x-friends"));
  }

  private boolean belongsToPortham(BundleRevision revision) {
    return shipped.contains(revision.getBundle().getLocation())
        || isPorthams(String.valueOf(revision.getSymbolicName()));
  }

  private static boolean isOsgi(String name) {
    return name.startsWith("org.osgi.") || name.startsWith("org.apache.felix.");
  }
}
