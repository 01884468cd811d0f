package org.portham.core.problem;

import static org.portham.core.algebra.Rounding.EPSILON;
import static org.portham.core.algebra.Rounding.TINY;
import static org.portham.core.response.BracketRules.FIRST_DIGIT;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.portham.api.Bracket;
import org.portham.api.Limit;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.SystemKind;
import org.portham.api.UnreliableResultException;
import org.portham.api.spi.Context;
import org.portham.core.algebra.Algebra;
import org.portham.core.coordinates.Coordinates;
import org.portham.core.coordinates.Dissipation;
import org.portham.core.coordinates.EnergyCoordinates;
import org.portham.core.coordinates.Origin;
import org.portham.core.coordinates.PreparedModel;
import org.portham.core.kinds.Cayley;
import org.portham.core.kinds.Kind;
import org.portham.core.storage.Storage;

/**
 * Finds and tests storage matrices for models of one kind. A level ξ is twice the radius that X
 * proves.
 */
public record Storages(SystemKind declared, Context context) {

  /**
   * The share of a transform's margin that its X may give away, since any level above zero does.
   */
  private static final double MOST_OF_ROOM = 0.9;

  /** The share of the gap to which a level is measured. */
  private static final double RESOLUTION = 1.0 / 16;

  /** A gap that a proof forgives as rounding, since discrete entries are judged against one. */
  private static final double FORGIVEN_GAP = 8 * EPSILON;

  /** The share of its own rates by which a state may seem to grow; a Jordan block has a half. */
  private static final double MOST_GROWTH = 0.01;

  private record Solved(KindProblem problem, Bracket bracket) {}

  /** The bracket on a model's margin, from the solver of the context. */
  public Bracket bracket(Model model) {
    return solved(model).bracket;
  }

  /**
   * Searches for a level below the margin, of either sign. The result is the best found, and may
   * fall short.
   *
   * @param gap how far below the bracket to aim; a larger gap gives a better conditioned X
   * @param slack how far below it is good enough
   */
  public Storage below(Model model, double gap, double slack) {
    Solved solved = solved(model);
    Bracket bracket = solved.bracket;
    Kind kind = solved.problem.kind();
    if (!kind.isDiscrete()) {
      Storage found =
          Storage.below(solved.problem.below(bracket).kernel(), bracket, gap, slack, context);
      return new Storage(found.factor(), kind.withOwnPorts(found.transformed()), found.level());
    }
    // A transform keeps only the sign of the margin, so it is taken at the very level aimed at.
    Algebra algebra = Algebra.of(context);
    PreparedModel prepared =
        solved
            .problem
            .prepared()
            .withPorts(kind.withPowerPorts(model), kind::withPowerPorts, algebra);
    Model kernel =
        Cayley.of(prepared, bracket.lower() - gap, OptionalDouble.empty(), algebra).continuous();
    Origin.derive(kernel, model, context);
    Bracket ofKernel = bracketOfTransform(kernel);
    double room = ofKernel.lower() > 0 ? ofKernel.lower() : gap;
    Storage found = Storage.below(kernel, ofKernel, room / 2, MOST_OF_ROOM * room, context);
    Coordinates own = Coordinates.asGiven(model).then(factorFor(model, found.factor()), algebra);
    return new Storage(
        own.transformation(),
        own.model(),
        kind.dissipation(own.model(), algebra).level(bracket.upper(), RESOLUTION * gap));
  }

  /** If rounding hides it, the search starts from zero; what it reaches is measured in any case. */
  private Bracket bracketOfTransform(Model kernel) {
    try {
      return context.withTolerance(FIRST_DIGIT).margin(kernel);
    } catch (UnreliableResultException undecided) {
      if (undecided.isProviderFault()) {
        throw undecided;
      }
      return new Bracket(0, 0, 0, new Limit.Frequency(0));
    }
  }

  /** Candidates for level zero in a model whose margin is zero, each made when it is asked for. */
  public Stream<Matrix> onBoundary(Model model) {
    Solved solved = solved(model);
    KindProblem.Image image = solved.problem.atZero(solved.bracket);
    Supplier<Storage> atZero = () -> Storage.onBoundary(image.kernel(), image.bracket(), context);
    if (!solved.problem.kind().isDiscrete()) {
      return Stream.of(atZero).map(search -> search.get().matrix(context));
    }
    // What is rounding to the transform may be more to the discrete model, and the other way round.
    return Stream.of(atZero, () -> below(model, FORGIVEN_GAP, FORGIVEN_GAP))
        .map(search -> factorFor(model, search.get().factor()))
        .filter(factor -> !hidesDefectivePole(image.kernel(), factor))
        .map(factor -> Algebra.finite(Algebra.of(context).gram(factor)));
  }

  /**
   * A graded X shrinks the coupling in a Jordan block at z = 1 until it passes for the rounding of
   * the ones beside it. The transform has zeros there, and the coupling is then all that the state
   * has.
   */
  private boolean hidesDefectivePole(Model kernel, Matrix factor) {
    Algebra algebra = Algebra.of(context);
    Matrix a = Coordinates.asGiven(kernel).then(factor, algebra).model().a();
    Matrix rows = a.adjoint();
    double[] allowed = new double[a.rows()];
    Arrays.setAll(allowed, i -> MOST_GROWTH * (a.column(i).norm() + rows.column(i).norm()) + TINY);
    return algebra.cholesky(Matrix.diagonal(allowed).minus(a.hermitianPart())).isEmpty();
  }

  /** Measures the level that X reaches; empty unless X is positive definite. */
  public Optional<Dissipation> dissipation(Model model, Matrix x) {
    Algebra algebra = Algebra.of(context);
    return EnergyCoordinates.of(model, x, algebra)
        .map(energy -> Kind.of(declared, model).dissipation(energy.coordinates().model(), algebra));
  }

  /** Whether X proves this margin up to the rounding of the model's entries, as a repair's must. */
  public boolean proves(Model model, Matrix x, double margin) {
    return dissipation(model, x).filter(found -> found.reachesWithinRounding(margin)).isPresent();
  }

  /** A real model may have a complex transform, and then the real part of its X is one too. */
  private Matrix factorFor(Model model, Matrix t) {
    return model.isReal() && !t.isReal()
        ? Algebra.of(context).triangularFactor(t.realPart().above(t.imaginaryPart()))
        : t;
  }

  @SuppressWarnings("deprecation") // Context.shared is deprecated for plugins alone.
  private Solved solved(Model model) {
    Supplier<Solved> solve =
        () -> {
          KindProblem problem = KindProblem.of(model, declared, context);
          return new Solved(problem, problem.bracket());
        };
    Solved latest = context.shared(Solved.class, model, solve);
    return latest.problem.declared().equals(declared) ? latest : solve.get();
  }
}
