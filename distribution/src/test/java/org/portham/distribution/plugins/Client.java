package org.portham.distribution.plugins;

import java.util.Map;
import java.util.function.Function;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.portham.api.Margin;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.Monitor;
import org.portham.core.Portham;

/**
 * A bundle that uses the Portham service, got once, on behalf of a test outside the framework. The
 * two share no Portham class, so they talk in maps.
 */
public final class Client
    implements BundleActivator, Function<Map<String, Object>, Map<String, Object>> {
  private Portham portham;

  @Override
  public void start(BundleContext context) {
    portham = context.getService(context.getServiceReference(Portham.class));
    context.registerService(Function.class.getName(), this, null);
  }

  @Override
  public void stop(BundleContext context) {}

  @Override
  public Map<String, Object> apply(Map<String, Object> request) {
    Runnable onProgress = (Runnable) request.get("onProgress");
    Portham chosen =
        portham.withMonitor(
            new Monitor() {
              @Override
              public void progress(String activity) {
                onProgress.run();
              }
            });
    chosen = request.get("solver") instanceof String id ? chosen.withSolver(id) : chosen;
    chosen = request.get("backend") instanceof String id ? chosen.withBackend(id) : chosen;
    Matrix system = Matrix.of((double[][]) request.get("system"));
    Margin margin = chosen.margin(Model.ofSystemMatrix(system, (Integer) request.get("states")));
    return Map.of("xi", margin.xi(), "solver", margin.solver(), "backend", margin.backend());
  }
}
