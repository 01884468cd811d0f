package org.portham.core;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.ServiceLoader;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.portham.api.Band;
import org.portham.api.Budget;
import org.portham.api.Certificate;
import org.portham.api.ExtremalSolutions;
import org.portham.api.InvalidInputException;
import org.portham.api.Margin;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.Monitor;
import org.portham.api.NotPassiveException;
import org.portham.api.Passivity;
import org.portham.api.Radius;
import org.portham.api.Realization;
import org.portham.api.Repair;
import org.portham.api.StorageForm;
import org.portham.api.StorageRadius;
import org.portham.api.Survey;
import org.portham.api.UnreliableResultException;
import org.portham.api.Verdict;
import org.portham.api.Verification;
import org.portham.api.spi.Context;
import org.portham.api.spi.PassivityRadiusSolver;
import org.portham.api.spi.Regularizer;
import org.portham.core.margin.BracketCheck;
import org.portham.core.margin.MarginProblem;
import org.portham.core.radius.ExtremalSearch;
import org.portham.core.radius.RadiusSearch;
import org.portham.core.radius.StorageRadiusSearch;
import org.portham.core.realization.Realizer;
import org.portham.core.realization.Verifier;
import org.portham.core.repair.RepairCheck;
import org.portham.core.survey.ModelSurvey;

/**
 * The entry point: {@code Portham.load().realize(model).radius()}.
 *
 * <p>Immutable and thread-safe; each {@code with} method returns a copy. Every computation checks
 * its own result, and throws {@link org.portham.api.InvalidInputException} for bad input, {@link
 * UnreliableResultException} if the check fails and {@link CancellationException} if it is stopped.
 */
public final class Portham {
  private final Providers providers;
  private final Settings settings;

  private Portham(Providers providers, Settings settings) {
    this.providers = providers;
    this.settings = settings;
  }

  /** With the providers that {@link ServiceLoader} finds on the class path or module path. */
  public static Portham load() {
    return of(ProviderRegistry.load());
  }

  /** With the providers of this registry. */
  public static Portham of(ProviderRegistry registry) {
    return new Portham(new Providers(registry), new Settings());
  }

  /** Uses the solver with this id, and not the best one for each model. */
  public Portham withSolver(String id) {
    return with(copy -> copy.solver = id);
  }

  /** Uses the linear algebra provider with this id, and not the best one for each model. */
  public Portham withBackend(String id) {
    return with(copy -> copy.backend = id);
  }

  /** Repairs with the regularizer of this id, and not the best one for each model. */
  public Portham withRegularizer(String id) {
    return with(copy -> copy.regularizer = id);
  }

  /** Asks for a bracket of this width relative to |Ξ|. The default is 1e-8. */
  public Portham withTolerance(double tolerance) {
    return with(copy -> copy.tolerance = tolerance);
  }

  /** Limits the iterative repairs. */
  public Portham withBudget(Budget budget) {
    return with(copy -> copy.budget = budget);
  }

  /** Reports progress and warnings to this monitor. By default warnings go to the system logger. */
  public Portham withMonitor(Monitor monitor) {
    return with(copy -> copy.monitor = monitor);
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
    return check(model, begin(model));
  }

  /** The check, with what is needed to draw it. */
  public Survey survey(Model model) {
    Context context = begin(model);
    return new ModelSurvey(model, check(model, context), context);
  }

  private Passivity check(Model model, Context context) {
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

  /**
   * The port-Hamiltonian realization that a given storage matrix leads to.
   *
   * @throws InvalidInputException unless X ≻ 0 and W(X) ⪰ 0
   */
  public StorageForm realize(Model model, Matrix storage) {
    return new Realizer(begin(model)).realize(model, storage);
  }

  /**
   * The passivity radius of the model in its own coordinates; without ports, the stability radius.
   *
   * @throws NotPassiveException if the model is not passive
   */
  public Radius radius(Model model) {
    Context context = begin(model);
    Margin margin = passiveMargin(model, context);
    if (margin.verdict() == Verdict.PASSIVE) {
      Model none = Model.ofSystemMatrix(model.systemMatrix().times(0), model.states());
      return new Radius(0, 0, none, OptionalDouble.empty(), Optional.empty(), context.work());
    }
    return new RadiusSearch(model, context).find(margin.bracket());
  }

  /**
   * The X-passivity radius.
   *
   * @throws InvalidInputException unless X ≻ 0 and W(X) ⪰ 0
   */
  public StorageRadius radius(Model model, Matrix storage) {
    return new StorageRadiusSearch(begin(model)).of(model, storage);
  }

  /**
   * The extremal solutions X₋ and X₊ of the Riccati equation.
   *
   * @throws NotPassiveException if the model is not passive
   * @throws InvalidInputException unless it has states, ports and a positive margin
   */
  public ExtremalSolutions extremalSolutions(Model model) {
    Context context = begin(model);
    if (model.states() == 0
        || model.ports() == 0
        || passiveMargin(model, context).verdict() == Verdict.PASSIVE) {
      throw new InvalidInputException(
          "The Riccati equation needs a model with states, ports and a positive margin");
    }
    return new ExtremalSearch(context).of(model);
  }

  /**
   * A nearby model with at least this margin: passive for zero, and stable if it has no ports. A
   * model that already has the margin comes back unchanged.
   */
  public Repair passivate(Model model, double margin) {
    if (!(margin >= 0 && Double.isFinite(margin))) {
      throw new InvalidInputException("The wanted margin must be zero or positive, not " + margin);
    }
    Providers present = providers.frozen();
    Context context = begin(present, order(model));
    RepairCheck check = new RepairCheck(model, margin, context);
    Optional<Regularizer.Proposal> unchanged = check.unchanged();
    Regularizer chosen =
        present.regularizer(
            settings.regularizer,
            method ->
                unchanged.isPresent()
                    ? Optional.empty()
                    : method.whyUnsuitable(model, margin, context),
            settings.monitor);
    return check.confirm(
        unchanged.orElseGet(
            () -> Providers.call(chosen, () -> chosen.regularize(model, margin, context))),
        chosen.id());
  }

  /** Rechecks a realization's certificate against its model, without running a solver. */
  public Verification verify(Model model, Certificate certificate) {
    return new Verifier(model, certificate, begin(model)).run().verification();
  }

  private Context begin(Model model) {
    return begin(order(model));
  }

  private static int order(Model model) {
    return (model.isReal() ? 1 : 2) * (model.states() + model.ports());
  }

  private Context begin(int order) {
    return begin(providers.frozen(), order);
  }

  /** Whatever the computation asks for later, it gets the providers that it began with. */
  private Context begin(Providers present, int order) {
    return new Context(
        present.backend(settings.backend, order, settings.monitor),
        settings.tolerance,
        settings.monitor,
        settings.budget,
        (model, context) -> margin(present, model, context).bracket());
  }

  private Portham with(Consumer<Settings> change) {
    Settings copy = settings.copy();
    change.accept(copy);
    return new Portham(providers, copy);
  }

  private Margin passiveMargin(Model model, Context context) {
    Margin margin = margin(model, context);
    if (margin.verdict() == Verdict.NOT_PASSIVE) {
      throw new NotPassiveException(margin);
    }
    return margin;
  }

  private Margin margin(Model model, Context context) {
    return margin(providers, model, context);
  }

  private Margin margin(Providers present, Model model, Context context) {
    PassivityRadiusSolver chosen = present.solver(settings.solver, model, settings.monitor);
    BracketCheck check = new BracketCheck(MarginProblem.of(model, context));
    return check.confirm(Providers.call(chosen, () -> chosen.solve(model, context)), chosen.id());
  }
}
