package org.portham.core;

import static org.portham.core.response.BracketRules.FIRST_DIGIT;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.portham.api.Bracket;
import org.portham.api.Budget;
import org.portham.api.Convention;
import org.portham.api.Conversion;
import org.portham.api.LinearSystem;
import org.portham.api.Margin;
import org.portham.api.Model;
import org.portham.api.Repair;
import org.portham.api.SystemKind;
import org.portham.api.spi.Context;
import org.portham.api.spi.PassivityRadiusSolver;
import org.portham.api.spi.Provider;
import org.portham.core.algebra.Algebra;
import org.portham.core.analysis.Analysis;
import org.portham.core.analysis.DescriptorAnalysis;
import org.portham.core.analysis.FitAnalysis;
import org.portham.core.analysis.KernelAnalysis;
import org.portham.core.analysis.RescaledAnalysis;
import org.portham.core.analysis.SourceCheck;
import org.portham.core.conversion.ConstructionProof;
import org.portham.core.coordinates.PreparedModel;
import org.portham.core.fit.Fit;
import org.portham.core.fit.FitProblem;
import org.portham.core.kinds.FrequencyUnit;
import org.portham.core.margin.BracketCheck;
import org.portham.core.margin.MarginProblem;
import org.portham.core.problem.CheckedSolver;
import org.portham.core.provider.Faults;
import org.portham.core.provider.Providers;
import org.portham.core.provider.TimeLimit;

/**
 * Puts together the {@link Analysis} or the repair of a system, from the providers that were
 * present when the operation began.
 */
record Analyses(Providers present, Settings settings, Conversions conversions) {

  Analysis of(LinearSystem system) {
    return conversions
        .largeFit(system)
        .flatMap(fit -> ofFit(fit))
        .orElseGet(() -> ofMatrices(system));
  }

  /**
   * Empty if the solver needs the dense model, or if that can choose the unit as it does for
   * 'realize'.
   */
  private Optional<Analysis> ofFit(Fit fit) {
    PassivityRadiusSolver chosen =
        yieldingSolver(Model.ofSystemMatrix(fit.form().d(), 0)).orElse(null);
    if (chosen == null || (settings.frequencyUnit.isEmpty() && fit.hasQuickDenseModel())) {
      return Optional.empty();
    }
    int order = Algebra.realOrder(fit.ports(), false);
    Context context = newContext(order, solverLimit());
    FitProblem problem =
        settings.frequencyUnit.isPresent()
            ? FitProblem.of(fit, settings.frequencyUnit.getAsDouble())
            : FitProblem.inBalancedUnit(fit, Algebra.of(context));
    return Optional.of(
        new FitAnalysis(
            problem,
            chosen.id(),
            search -> solverLimit().call(chosen, order, context, search),
            () -> ofMatrices(fit),
            () -> conversions.convert(fit).model(),
            context));
  }

  private Analysis ofMatrices(LinearSystem system) {
    Conversion kernel = conversions.convert(system);
    Context context = newContext(order(kernel.model()), solverLimit());
    CheckedSolver solver = solver(solverLimit());
    return new DescriptorAnalysis(
        kernel,
        dense -> ofDense(dense, context, solver),
        impedance -> conversions.inParameters(impedance, SystemKind.Ports.SCATTERING, List.of(1.0)),
        context);
  }

  private Analysis ofDense(Conversion dense, Context context, CheckedSolver solver) {
    Convention convention = settings.conventionFor(dense, context);
    SourceCheck sourceCheck = new SourceCheck(dense, source -> forSignOnly().of(source).margin());
    if (convention.frequencyUnit() == 1) {
      return new KernelAnalysis(dense, convention, context, solver, sourceCheck);
    }
    Conversion inUnit = new FrequencyUnit(convention.frequencyUnit()).measure(dense, context);
    return new RescaledAnalysis(
        dense.model(),
        convention,
        new KernelAnalysis(inUnit, convention, context, solver, sourceCheck));
  }

  private Analyses forSignOnly() {
    Settings rough = settings.copy();
    rough.tolerance = Math.max(settings.tolerance, FIRST_DIGIT);
    return new Analyses(present, rough, conversions);
  }

  private CheckedSolver solver(TimeLimit limit) {
    return new CheckedSolver() {
      @Override
      public Margin margin(Model model, Context context) {
        return Analyses.this.margin(model, context, limit);
      }

      @Override
      public Optional<String> yieldingOn(Model model) {
        return yieldingSolver(model).map(Provider::id);
      }
    };
  }

  private Optional<PassivityRadiusSolver> yieldingSolver(Model model) {
    return Optional.of(present.solver(settings.solver, model))
        .filter(chosen -> !Faults.contain(chosen.id(), chosen::needsDenseModel));
  }

  private Margin margin(Model model, Context context, TimeLimit limit) {
    PassivityRadiusSolver chosen = present.solver(settings.solver, model);
    // A model that cannot be prepared is not the fault of the solver.
    PreparedModel.of(model, context);
    Bracket claimed =
        limit.call(chosen, order(model), context, given -> chosen.solve(model, given));
    BracketCheck check = new BracketCheck(MarginProblem.of(model, context));
    return Faults.checkAnswerOf(chosen, () -> check.confirm(claimed, chosen.id()));
  }

  static int order(Model model) {
    return Algebra.realOrder(model.states() + model.ports(), model.isReal());
  }

  /** Whatever the computation asks for later, it gets the providers that it began with. */
  Context newContext(int order, TimeLimit solverLimit) {
    return new Context(
        present.backend(settings.backend, order),
        settings.tolerance,
        settings.monitor,
        budget(),
        (model, context) -> margin(model, context, solverLimit).bracket());
  }

  private Budget budget() {
    return Objects.requireNonNullElse(settings.budget, Budget.DEFAULT);
  }

  private TimeLimit solverLimit() {
    return settings.budget == null ? TimeLimit.NONE : TimeLimit.BUDGET;
  }

  Context newContext(int order) {
    return newContext(order, solverLimit());
  }

  Repair passivate(LinearSystem system, double margin) {
    long start = System.nanoTime();
    Conversion kernel = conversions.convert(system);
    int order = order(kernel.model());
    // Converting the system and loading the back end count against the budget too.
    Context context =
        newContext(order, Passivation.LIMIT)
            .withTime(budget().time().minusNanos(System.nanoTime() - start));
    Repair repair =
        new Passivation(present, settings, solver(Passivation.LIMIT), order, context)
            .of(kernel, margin);
    ConstructionProof.explain(kernel.construction(), repair, margin, context);
    return repair;
  }
}
