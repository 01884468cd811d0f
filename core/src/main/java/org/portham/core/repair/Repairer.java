package org.portham.core.repair;

import static org.portham.core.algebra.Rounding.EPSILON;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.portham.api.Bracket;
import org.portham.api.Conversion;
import org.portham.api.Margin;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.Repair;
import org.portham.api.Verdict;
import org.portham.api.spi.Context;
import org.portham.api.spi.Regularizer;
import org.portham.api.spi.Regularizer.Proposal;
import org.portham.core.algebra.Algebra;
import org.portham.core.coordinates.KnownStorage;
import org.portham.core.coordinates.Origin;
import org.portham.core.storage.Storage;

/**
 * One repair from start to end: whether it is needed, the method, its check and its measurement. It
 * divides the budget's time between them.
 */
public final class Repairer {

  /**
   * The time kept for the check and the measurement, as a multiple of what the original's margin
   * took: one each for the proof, the response and the margin of a result that may be denser.
   */
  private static final int MEASUREMENT_RESERVE = 3;

  private final Conversion original;
  private final double margin;
  private final Context context;
  private final BiFunction<Model, Context, Margin> solver;
  private final Duration timeAtStart;

  /** The model itself, if it needs no repair. */
  private final Optional<Proposal> unchanged;

  private Repairer(
      Conversion original,
      double margin,
      Context context,
      BiFunction<Model, Context, Margin> solver,
      Duration timeAtStart,
      Optional<Proposal> unchanged) {
    this.original = original;
    this.margin = margin;
    this.context = context;
    this.solver = solver;
    this.timeAtStart = timeAtStart;
    this.unchanged = unchanged;
  }

  /**
   * Finds out whether the model needs a repair to have this margin.
   *
   * @param solver gives the checked margin of a model
   */
  public static Repairer examine(
      Conversion original,
      double margin,
      Context context,
      BiFunction<Model, Context, Margin> solver) {
    Duration timeAtStart = context.timeLeft();
    return new Repairer(
        original, margin, context, solver, timeAtStart, asItIs(original, margin, context));
  }

  /** Why a method cannot be used. Any method can leave a model unchanged. */
  public Optional<String> whyUnsuitable(Regularizer method, Context stage) {
    return unchanged.isPresent()
        ? Optional.empty()
        : method.whyUnsuitable(original.model(), margin, stage);
  }

  /** The method's result, checked and measured. The method is not run unless it is needed. */
  public Repair repair(String id, Function<Context, Proposal> method) {
    Model model = original.model();
    Proposal proposed = unchanged.orElseGet(() -> method.apply(context.withTime(timeForMethod())));
    new RepairCheck(model, margin, context).confirm(proposed, id);
    Proposal proposal = withoutResidue(proposed);

    Model repaired = proposal.model();
    Algebra algebra = Algebra.of(context);
    Matrix difference = repaired.systemMatrix().minus(model.systemMatrix());
    Model change = Model.ofSystemMatrix(difference, model.states());
    // The solver may start from X, as it does when the result is read from a file.
    Origin.declare(
        new Conversion(repaired, Conversion.Keeps.STATES).withStorage(proposal.storage()), context);
    Measurement measurement = Measurement.of(id, context);
    Optional<Margin> reached = measurement.margin(repaired, margin, solver);
    Optional<Repair.ResponseError> responseError = measurement.responseError(model, repaired);
    return new Repair(
        repaired,
        change,
        proposal.storage().hermitianPart(),
        difference.norm(),
        algebra.spectralNorm(difference),
        H2Error.of(model, repaired, change, algebra),
        id,
        proposal.converged(),
        context.work(),
        original.carryBack(repaired),
        reached,
        responseError);
  }

  /** An entry that was cancelled but for a residue of 1e-308 would put the model out of range. */
  private Proposal withoutResidue(Proposal proposal) {
    Matrix before = original.model().systemMatrix();
    Matrix after = proposal.model().systemMatrix();
    Matrix.Entries kept =
        (i, j) -> after.get(i, j).abs() < EPSILON * EPSILON * before.get(i, j).abs() ? 0 : 1;
    Matrix cleaned =
        Matrix.complex(
            Matrix.generate(after.rows(), after.rows(), (i, j) -> kept.at(i, j) * after.real(i, j)),
            Matrix.generate(
                after.rows(), after.rows(), (i, j) -> kept.at(i, j) * after.imaginary(i, j)));
    Model model = Model.ofSystemMatrix(cleaned, proposal.model().states());
    return cleaned.equals(after) || !Storage.proves(model, proposal.storage(), margin, context)
        ? proposal
        : new Proposal(model, proposal.storage(), proposal.converged());
  }

  /** The repair comes before its measurement, so it has at least half of what is left. */
  private Duration timeForMethod() {
    Duration left = context.timeLeft();
    Duration reserve = timeAtStart.minus(left).multipliedBy(MEASUREMENT_RESERVE);
    return Collections.max(List.of(left.minus(reserve), left.dividedBy(2)));
  }

  /** The model itself, if it has the margin and a storage matrix proves so. */
  private static Optional<Proposal> asItIs(Conversion original, double margin, Context context) {
    Model model = original.model();
    Origin.declare(original, context);
    List<Matrix> brought = KnownStorage.of(model, context).brought();
    Model shifted = margin == 0 ? model : model.shifted(margin);
    Bracket bracket = context.margin(shifted);
    // Rounding excuses a model on the boundary, but not one that lacks a margin that was asked for.
    if (Verdict.of(bracket) == Verdict.NOT_PASSIVE
        || (margin > 0 && bracket.estimate() < -Measurement.SHORTFALL * margin)) {
      return Optional.empty();
    }
    for (Matrix x : brought) {
      if (Storage.proves(model, x, margin, context)) {
        return Optional.of(new Proposal(model, x, true));
      }
    }
    // Any level within the room will do, and one well inside it has a well-conditioned X.
    double room = bracket.lower();
    Storage storage =
        room > 0
            ? Storage.below(shifted, bracket, room / 4, room * 3 / 4, context)
            : Storage.onBoundary(shifted, bracket, context);
    Matrix x = storage.matrix(context);
    if (Storage.proves(model, x, margin, context)) {
      return Optional.of(new Proposal(model, x, true));
    }
    context.warning(
        "The model has the margin to within rounding, but no storage matrix proves it; a slight change is made to get one");
    return Optional.empty();
  }
}
