package org.portham.core;

import java.util.List;
import java.util.ServiceLoader;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.portham.api.Band;
import org.portham.api.Certificate;
import org.portham.api.Margin;
import org.portham.api.Model;
import org.portham.api.Monitor;
import org.portham.api.Passivity;
import org.portham.api.Realization;
import org.portham.api.UnreliableResultException;
import org.portham.api.Verdict;
import org.portham.api.Verification;
import org.portham.api.spi.Context;
import org.portham.api.spi.PassivityRadiusSolver;
import org.portham.core.margin.BracketCheck;
import org.portham.core.margin.MarginProblem;
import org.portham.core.realization.Realizer;
import org.portham.core.realization.Verifier;

/**
 * The entry point: {@code Portham.load().realize(model).radius()}.
 *
 * <p>Immutable and thread-safe; each {@code with} method returns a copy. Every computation checks
 * its own result, and throws {@link org.portham.api.InvalidInputException} for bad input, {@link
 * UnreliableResultException} if the check fails and {@link CancellationException} if it is stopped.
 */
public final class Portham {
  private static final Monitor LOGGING =
      new Monitor() {
        @Override
        public void warning(String message) {
          System.getLogger(Portham.class.getName()).log(System.Logger.Level.WARNING, message);
        }
      };

  private final Providers providers;
  private final @Nullable String solver;
  private final @Nullable String backend;
  private final double tolerance;
  private final Monitor monitor;

  private Portham(
      Providers providers,
      @Nullable String solver,
      @Nullable String backend,
      double tolerance,
      Monitor monitor) {
    this.providers = providers;
    this.solver = solver;
    this.backend = backend;
    this.tolerance = tolerance;
    this.monitor = monitor;
  }

  /** With the providers that {@link ServiceLoader} finds on the class path or module path. */
  public static Portham load() {
    return of(ProviderRegistry.load());
  }

  /** With the providers of this registry. */
  public static Portham of(ProviderRegistry registry) {
    return new Portham(new Providers(registry), null, null, Context.DEFAULT_TOLERANCE, LOGGING);
  }

  /** Uses the solver with this id, and not the best one for each model. */
  public Portham withSolver(String id) {
    return new Portham(providers, id, backend, tolerance, monitor);
  }

  /** Uses the linear algebra provider with this id, and not the best one for each model. */
  public Portham withBackend(String id) {
    return new Portham(providers, solver, id, tolerance, monitor);
  }

  /** Asks for a bracket of this width relative to |Ξ|. The default is 1e-8. */
  public Portham withTolerance(double tolerance) {
    return new Portham(providers, solver, backend, tolerance, monitor);
  }

  /** Reports progress and warnings to this monitor. By default warnings go to the system logger. */
  public Portham withMonitor(Monitor monitor) {
    return new Portham(providers, solver, backend, tolerance, monitor);
  }

  public ProviderRegistry registry() {
    return providers.registry();
  }

  /** Turns other descriptions of a system into a model, with this instance's back end. */
  public Conversions conversions() {
    return new Conversions(this::begin);
  }

  /** The margin Ξ, of either sign. */
  public Margin margin(Model model) {
    return margin(model, begin(model));
  }

  /** Whether the model is passive, and on which bands it is not. */
  public Passivity check(Model model) {
    Context context = begin(model);
    Margin margin = margin(model, context);
    if (margin.verdict() != Verdict.NOT_PASSIVE) {
      return new Passivity(margin, List.of(), true);
    }
    MarginProblem problem = MarginProblem.of(model, context);
    List<Band> bands = problem.violationBands();
    return new Passivity(
        margin.withWork(context.work()), bands, new BracketCheck(problem).isStable());
  }

  /**
   * The port-Hamiltonian realization with the largest passivity radius, Ξ/2.
   *
   * @throws org.portham.api.NotPassiveException if the model has none
   */
  public Realization realize(Model model) {
    Context context = begin(model);
    return new Realizer(context).realize(model, margin(model, context));
  }

  /** Rechecks a realization's certificate against its model, without running a solver. */
  public Verification verify(Model model, Certificate certificate) {
    return new Verifier(model, certificate, begin(model)).run().verification();
  }

  private Context begin(Model model) {
    return begin((model.isReal() ? 1 : 2) * (model.states() + model.ports()));
  }

  private Context begin(int order) {
    return new Context(providers.backend(backend, order, monitor), tolerance, monitor);
  }

  private Margin margin(Model model, Context context) {
    PassivityRadiusSolver chosen = providers.solver(solver, model, monitor);
    BracketCheck check = new BracketCheck(MarginProblem.of(model, context));
    return check.confirm(Providers.call(chosen, () -> chosen.solve(model, context)), chosen.id());
  }
}
