package org.portham.osgi;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceReference;
import org.osgi.util.tracker.ServiceTracker;
import org.portham.api.spi.Provider;
import org.portham.api.spi.ProviderKind;
import org.portham.core.ProviderRegistry;

/** The provider services of a framework. No lock is held while a provider computes. */
final class TrackedProviders implements ProviderRegistry {

  /** A registered service, whose provider is null if its component could not be made. */
  private record Slot(Bundle bundle, long serviceId, @Nullable Provider provider) {}

  private static final class Tracker<P extends Provider> extends ServiceTracker<P, Slot> {
    private final Class<P> kind;

    Tracker(BundleContext context, Class<P> kind) {
      super(context, kind, null);
      this.kind = kind;
    }

    @Override
    public @Nullable Slot addingService(ServiceReference<P> reference) {
      Bundle bundle = reference.getBundle();
      long serviceId = (Long) reference.getProperty(Constants.SERVICE_ID);
      return bundle == null ? null : new Slot(bundle, serviceId, context.getService(reference));
    }

    /** Older bundles first, so that a plugin cannot take an id over, even after a restart. */
    Stream<Slot> slots() {
      return Stream.of(getServices(new Slot[0]))
          .filter(slot -> slot != null)
          .sorted(
              Comparator.comparingLong((Slot slot) -> slot.bundle().getBundleId())
                  .thenComparingLong(Slot::serviceId));
    }
  }

  private final List<Tracker<?>> trackers;
  private final Diagnosis diagnosis;

  TrackedProviders(BundleContext context, Diagnosis diagnosis) {
    this.diagnosis = diagnosis;
    trackers =
        ProviderKind.ALL.stream()
            .<Tracker<?>>map(kind -> new Tracker<>(context, kind.type()))
            .toList();
  }

  void open() {
    trackers.forEach(Tracker::open);
  }

  void close() {
    trackers.forEach(Tracker::close);
  }

  @Override
  public <P extends Provider> List<P> providers(Class<P> kind) {
    return trackers.stream()
        .filter(tracker -> tracker.kind == kind)
        .flatMap(Tracker::slots)
        .map(Slot::provider)
        .filter(kind::isInstance)
        .map(kind::cast)
        .toList();
  }

  @Override
  public Origin origin(Provider provider) {
    Bundle bundle = FrameworkUtil.getBundle(provider.getClass());
    return bundle == null ? ProviderRegistry.super.origin(provider) : Diagnosis.originOf(bundle);
  }

  @Override
  public List<Failure> failures() {
    List<Failure> failures = new ArrayList<>(diagnosis.unresolvedPlugins());
    trackers.stream()
        .flatMap(Tracker::slots)
        .filter(slot -> slot.provider() == null)
        .map(Slot::bundle)
        .distinct()
        .forEach(bundle -> diagnosis.failedComponents(bundle).ifPresent(failures::add));
    return failures;
  }
}
