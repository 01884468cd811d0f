package org.portham.core;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.portham.api.Band;
import org.portham.api.Bracket;
import org.portham.api.Certificate;
import org.portham.api.Margin;
import org.portham.api.Model;
import org.portham.api.Monitor;
import org.portham.api.Passivity;
import org.portham.api.PorthamException;
import org.portham.api.Realization;
import org.portham.api.UnreliableResultException;
import org.portham.api.Verdict;
import org.portham.api.Verification;
import org.portham.api.spi.Context;
import org.portham.api.spi.LinearAlgebraProvider;
import org.portham.api.spi.PassivityRadiusSolver;
import org.portham.api.spi.Provider;
import org.portham.api.spi.Regularizer;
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

  private final ProviderRegistry registry;
  private final Set<String> warned;
  private final @Nullable String solver;
  private final @Nullable String backend;
  private final double tolerance;
  private final Monitor monitor;

  private Portham(
      ProviderRegistry registry,
      Set<String> warned,
      @Nullable String solver,
      @Nullable String backend,
      double tolerance,
      Monitor monitor) {
    this.registry = registry;
    this.warned = warned;
    this.solver = solver;
    this.backend = backend;
    this.tolerance = tolerance;
    this.monitor = monitor;
  }

  /** With the providers that {@link ServiceLoader} finds on the class path or module path. */
  public static Portham load() {
    return of(
        ProviderRegistry.of(
            Stream.of(PassivityRadiusSolver.class, LinearAlgebraProvider.class, Regularizer.class)
                .flatMap(kind -> ServiceLoader.load(kind).stream())
                .map(ServiceLoader.Provider::get)
                .toArray(Provider[]::new)));
  }

  /** With the providers of this registry. */
  public static Portham of(ProviderRegistry registry) {
    return new Portham(
        registry, ConcurrentHashMap.newKeySet(), null, null, Context.DEFAULT_TOLERANCE, LOGGING);
  }

  /** Uses the solver with this id, and not the best one for each model. */
  public Portham withSolver(String id) {
    return new Portham(registry, warned, id, backend, tolerance, monitor);
  }

  /** Uses the linear algebra provider with this id, and not the best one for each model. */
  public Portham withBackend(String id) {
    return new Portham(registry, warned, solver, id, tolerance, monitor);
  }

  /** Asks for a bracket of this width relative to |Ξ|. The default is 1e-8. */
  public Portham withTolerance(double tolerance) {
    return new Portham(registry, warned, solver, backend, tolerance, monitor);
  }

  /** Reports progress and warnings to this monitor. By default warnings go to the system logger. */
  public Portham withMonitor(Monitor monitor) {
    return new Portham(registry, warned, solver, backend, tolerance, monitor);
  }

  public ProviderRegistry registry() {
    return registry;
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
    int order = (model.isReal() ? 1 : 2) * (model.states() + model.ports());
    Selection<LinearAlgebraProvider> backends =
        new Selection<>(
            "back end",
            registry.providers(LinearAlgebraProvider.class),
            provider -> Optional.empty(),
            provider -> provider.isWorthLoadingFor(order));
    return new Context(backends.choose(backend, this::warnOnce), tolerance, monitor);
  }

  private Margin margin(Model model, Context context) {
    PassivityRadiusSolver chosen =
        new Selection<>(
                "solver",
                registry.providers(PassivityRadiusSolver.class),
                provider -> provider.whyUnsuitable(model),
                provider -> true)
            .choose(solver, this::warnOnce);
    BracketCheck check = new BracketCheck(MarginProblem.of(model, context));
    return check.confirm(solve(chosen, model, context), chosen.id());
  }

  private static Bracket solve(PassivityRadiusSolver solver, Model model, Context context) {
    try {
      return Objects.requireNonNull(solver.solve(model, context), "it returned no bracket");
    } catch (CancellationException | PorthamException understood) {
      throw understood;
    } catch (RuntimeException | LinkageError fault) {
      throw new UnreliableResultException(
          "The solver '" + solver.id() + "' failed: " + fault, fault);
    }
  }

  private void warnOnce(String message) {
    if (warned.add(message)) {
      monitor.warning(message);
    }
  }
}
