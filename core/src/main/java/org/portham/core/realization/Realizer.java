package org.portham.core.realization;

import java.util.Locale;
import java.util.stream.Collectors;
import org.portham.api.Certificate;
import org.portham.api.Margin;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.NotPassiveException;
import org.portham.api.PortHamiltonian;
import org.portham.api.Realization;
import org.portham.api.StorageForm;
import org.portham.api.UnreliableResultException;
import org.portham.api.Verdict;
import org.portham.api.Verification;
import org.portham.api.spi.Context;
import org.portham.core.algebra.Algebra;
import org.portham.core.coordinates.Dissipation;
import org.portham.core.coordinates.EnergyCoordinates;
import org.portham.core.coordinates.PreparedModel;
import org.portham.core.storage.Storage;

/** Builds port-Hamiltonian realizations, and returns only those that pass their check. */
public record Realizer(Context context) {

  /** The most robust realization. */
  public Realization realize(Model model, Margin margin) {
    if (margin.verdict() == Verdict.NOT_PASSIVE) {
      throw new NotPassiveException(margin);
    }
    Algebra algebra = Algebra.of(context);
    boolean boundary = margin.verdict() == Verdict.PASSIVE;
    Goal goal = Goal.of(margin.bracket(), PreparedModel.of(model, context).working().model());
    Storage storage =
        boundary
            ? Storage.onBoundary(model, margin.bracket(), context)
            : Storage.below(model, margin.bracket(), goal.gap(), goal.slack(), context);
    PortHamiltonian form =
        PortHamiltonian.split(
            boundary ? withoutDeficit(storage.transformed(), algebra) : storage.transformed());
    Certificate certificate =
        new Certificate(
            form.toModel(),
            form,
            storage.factor(),
            storage.matrix(context),
            boundary ? 0 : Math.max(0, storage.level() / 2),
            margin.bracket());
    Verifier.Outcome outcome = new Verifier(model, certificate, context).run();
    Realization realization =
        new Realization(
            margin.withWork(context.work()),
            certificate,
            outcome.transferError(),
            algebra.condition(storage.factor()));
    if (!outcome.verification().passed()) {
      throw new UnreliableResultException(
          explain(boundary, storage, outcome.verification()), realization);
    }
    return realization;
  }

  /** The realization that the caller's X gives. */
  public StorageForm realize(Model model, Matrix x) {
    Algebra algebra = Algebra.of(context);
    EnergyCoordinates energy = EnergyCoordinates.ofValid(model, x, algebra);
    Matrix t = energy.coordinates().transformation();
    return new StorageForm(
        PortHamiltonian.split(energy.coordinates().model()),
        t,
        Math.max(0, energy.dissipation().level() / 2),
        algebra.condition(t));
  }

  /**
   * On the boundary, rounding can only fall on the wrong side. The verifier measures this change.
   */
  private static Model withoutDeficit(Model model, Algebra algebra) {
    Dissipation dissipation = new Dissipation(model, algebra);
    return dissipation.reaches(0)
        ? model
        : Model.ofSystemMatrix(model.systemMatrix().plus(dissipation.deficit()), model.states());
  }

  private static String explain(boolean boundary, Storage storage, Verification verification) {
    String faults =
        verification.checks().stream()
            .filter(check -> !check.passed())
            .map(Verification.Check::finding)
            .collect(Collectors.joining("; "));
    return boundary
        ? "The margin is zero and no port-Hamiltonian form passed its check: "
            + faults
            + ". A hidden pole on the axis can rule one out; a minimal realization has none"
        : String.format(
            Locale.ROOT,
            "No realization passed its check as optimal. The best attempt has a least dissipation eigenvalue of %.9g, and %s",
            storage.level() / 2,
            faults);
  }
}
