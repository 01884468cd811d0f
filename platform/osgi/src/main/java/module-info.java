/** Registers Portham as an OSGi service. */
@SuppressWarnings("requires-automatic") // The OSGi jars have no module descriptors.
module org.portham.osgi {
  requires static osgi.annotation;
  requires static org.osgi.service.component.annotations;
  requires org.osgi.service.component;
  requires osgi.core;
  requires org.portham.core;
}
