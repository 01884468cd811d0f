package org.portham.osgi;

import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.portham.core.Portham;

/** Offers one {@link Portham}, which stays registered while providers come and go. */
@Component
public final class PorthamService {
  private final TrackedProviders providers;
  private final ServiceRegistration<Portham> registration;

  @Activate
  public PorthamService(BundleContext context, @Reference ServiceComponentRuntime components) {
    providers = new TrackedProviders(context, new Diagnosis(context, components));
    providers.open();
    registration = context.registerService(Portham.class, Portham.of(providers), null);
  }

  @Deactivate
  void deactivate() {
    registration.unregister();
    providers.close();
  }
}
