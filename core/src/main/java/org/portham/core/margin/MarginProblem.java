package org.portham.core.margin;

import static org.portham.core.algebra.Rounding.EPSILON;
import static org.portham.core.response.BracketRules.SHARE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.portham.api.Band;
import org.portham.api.Bracket;
import org.portham.api.CrossingMethod;
import org.portham.api.Limit;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.Survey;
import org.portham.api.spi.Context;
import org.portham.core.algebra.Algebra;
import org.portham.core.coordinates.EntryRounding;
import org.portham.core.coordinates.KnownStorage;
import org.portham.core.coordinates.PreparedModel;
import org.portham.core.hamiltonian.CrossingProposals;
import org.portham.core.popov.Contraction;
import org.portham.core.popov.Descent;
import org.portham.core.popov.IntervalTest;
import org.portham.core.popov.PopovFunction;
import org.portham.core.popov.Probes;
import org.portham.core.response.Contour;

/**
 * One model's margin problem: its Popov function γ(ξ, ω), the bounds to start from and the crossing
 * test. The model is balanced and reduced once for the whole computation, and work is counted in
 * the context. An instance belongs to one thread.
 *
 * <p>Ξ is the level at which the lowest point of γ(ξ, ·) touches zero, or the {@link #ceiling} if
 * it never does. A negative γ anywhere gives an upper bound, and a clear crossing test a lower one.
 */
public final class MarginProblem {

  /** The error of a symmetric eigenvalue, in units of ε times the norm. */
  private static final double EIGENVALUE_ROUNDINGS = 8;

  final PreparedModel prepared;
  final Context context;
  final Ceiling ceiling;
  final PopovFunction popov;
  final EntryRounding rounding;
  final Probes probes;
  final CrossingProposals proposals;
  final CrossingTest crossingTest;
  private final IntervalTest intervalTest;
  private final Descent descent;
  private final KnownStorage known;
  private final Sweep sweep;
  private final List<Survey.Step> path = new ArrayList<>();
  private @Nullable List<Sample> sweptSamples;
  private @Nullable List<Sample> axisSamples;
  private boolean proofIsTested;
  private Optional<Matrix> provingStorage = Optional.empty();

  private MarginProblem(Model model, Context context) {
    this.context = context;
    prepared = PreparedModel.of(model, context);
    ceiling = Ceiling.of(prepared.response(), Algebra.of(context));
    popov = new PopovFunction(prepared.response(), context);
    probes = new Probes(prepared.response());
    proposals = new CrossingProposals(prepared.response(), context);
    descent = new Descent(popov, context.tolerance());
    rounding = new EntryRounding(prepared, context);
    known = KnownStorage.of(model, context);
    sweep = new Sweep(popov, prepared.response());
    crossingTest = new CrossingTest(proposals, popov, probes, descent, sweep);
    intervalTest = new IntervalTest(prepared.response(), Contour.AXIS, popov, context);
    path.add(new Survey.Step(ceiling.lowest().upper(), true, OptionalDouble.empty()));
  }

  /** The problem of this model, shared by everything that asks with the same context. */
  @SuppressWarnings("deprecation") // Context.shared is deprecated for plugins alone.
  public static MarginProblem of(Model model, Context context) {
    return context.shared(MarginProblem.class, model, () -> new MarginProblem(model, context));
  }

  /** min(−2 Re λ(A), λmin(D + Dᴴ)), which Ξ cannot exceed. */
  public UpperBound ceiling() {
    return ceiling.lowest();
  }

  /** λmin(𝒮 + 𝒮ᴴ) less its rounding, which X = I proves to be at most Ξ. O(n³). */
  public double floor() {
    Matrix w = prepared.working().model().systemMatrix().hermitianPart().times(2);
    return Math.min(
        Algebra.of(context).lowestEigenvalue(w) - EIGENVALUE_ROUNDINGS * EPSILON * w.norm(),
        ceiling.safeLevel());
  }

  /** γ(ξ, ω), for a model with ports. O(n²m). */
  public Sample gamma(double xi, double omega) {
    return popov.at(xi, omega);
  }

  /** Where γ(ξ, ·) is likely to be low: a grid, resonances, and what crossing tests came across. */
  public List<Double> likelyFrequencies(double xi) {
    return Stream.concat(probes.guesses(xi).stream(), crossingTest.tightFrequencies().stream())
        .toList();
  }

  /** The lowest sample at the {@link #likelyFrequencies}, if it is negative. */
  public Optional<Sample> guessViolation(double xi) {
    return likelyFrequencies(xi).stream()
        .filter(omega -> hasPorts())
        .map(omega -> gamma(xi, omega))
        .filter(Sample::isNegative)
        .min(Comparator.comparingDouble(Sample::value));
  }

  /** A local minimum of γ over ω, downhill from the sample and at its level. */
  public Sample descend(Sample start) {
    return descent.from(start);
  }

  /** A root of γ in ξ, below a negative sample and at its frequency. */
  public UpperBound contract(Sample negative) {
    UpperBound bound = new Contraction(popov).from(negative);
    path.add(new Survey.Step(bound.upper(), true, OptionalDouble.of(negative.omega())));
    return bound;
  }

  /**
   * Finds every band on which γ(ξ, ·) is negative. It costs one eigenproblem of order 2n, and one
   * more for each further seven decades that the poles span. At a level that is not positive it
   * costs none if a storage matrix that the model brought, or a diagonal one, proves it passive.
   *
   * @param xi a level below the ceiling, such as {@link #justBelow} gives
   */
  public Crossings crossings(double xi) {
    return tested(xi, crossingTest::at);
  }

  /**
   * Whether γ(ξ, ·) is negative anywhere, by the cheaper of two tests. Unlike {@link #crossings} it
   * may name just one deep violation, whose band is then that single frequency. For a large model
   * the proof by intervals takes the place of the eigenproblem, unless it gives way.
   *
   * @param xi a level below the ceiling, such as {@link #justBelow} gives
   */
  public Crossings anyViolation(double xi) {
    return tested(xi, level -> intervalTest.at(level).orElseGet(() -> crossingTest.at(level)));
  }

  /** The highest lower bound that either test has proved. */
  double cleared() {
    return Math.max(crossingTest.cleared(), intervalTest.cleared());
  }

  /** The test that has proved this lower end. */
  CrossingMethod witnessOf(double lower) {
    if (prepared.given().states() == 0 || cleared() < lower) {
      return CrossingMethod.NONE;
    }
    return intervalTest.cleared() > crossingTest.cleared()
        ? CrossingMethod.INTERVALS
        : CrossingMethod.HAMILTONIAN;
  }

  private Crossings tested(double xi, DoubleFunction<Crossings> test) {
    if (!(xi <= ceiling.safeLevel())) {
      throw new IllegalArgumentException(
          "The crossing test proves nothing at " + xi + ", which is not below the ceiling");
    }
    context.progress(String.format(Locale.ROOT, "testing margin %.9g", xi));
    Crossings crossings =
        !hasPorts() || (xi <= 0 && provingStorage().isPresent())
            ? new Crossings(List.of(), xi)
            : test.apply(xi);
    path.add(
        crossings.isClear()
            ? new Survey.Step(crossings.lower(), false, OptionalDouble.empty())
            : new Survey.Step(xi, true, OptionalDouble.of(crossings.deepest().omega())));
    return crossings;
  }

  /** Every bound that the ceiling, a contraction or a crossing test has given so far. */
  public List<Survey.Step> path() {
    return List.copyOf(path);
  }

  /**
   * The bands on which γ(0, ω) is negative, with accurate edges, for a stable or unstable model.
   */
  public List<Band> violationBands() {
    return violationBands(List.of());
  }

  /** The same, with a close look at frequencies at which γ is known to be low. */
  List<Band> violationBands(List<Double> suspects) {
    return hasPorts() ? new ViolationBands(this).find(suspects) : List.of();
  }

  /** The level whose clear crossing test would close the bracket under this bound. */
  public double justBelow(UpperBound bound) {
    double width = SHARE * context.tolerance() * Math.abs(bound.xi());
    return Math.min(bound.xi() - Math.max(width, ceiling.clearance(bound)), ceiling.safeLevel());
  }

  /** The bracket from a proved lower end and a bound, which also gives the estimate. */
  public Bracket bracket(double lower, UpperBound bound) {
    Limit limit =
        bound.limit() instanceof Limit.Frequency frequency && prepared.given().isReal()
            ? new Limit.Frequency(Math.abs(frequency.omega()))
            : bound.limit();
    return new Bracket(Math.min(lower, bound.xi()), bound.xi(), bound.upper(), limit);
  }

  /**
   * A known storage matrix that proves Ξ ≥ 0. Its test forgives each state and port the rounding of
   * its largest entry, so sampling must also find no violation.
   */
  Optional<Matrix> provingStorage() {
    if (!proofIsTested) {
      provingStorage =
          known
              .proof()
              .filter(proof -> new ViolationCheck(this).findBySampling().isEmpty())
              .map(proof -> Algebra.of(context).gram(proof.coordinates().transformation()))
              .filter(Matrix::isFinite);
      proofIsTested = true;
    }
    return provingStorage;
  }

  /** γ(0, ·) across the whole axis, in increasing order, with no further eigenproblem. */
  List<Sample> sweptSamples() {
    if (sweptSamples == null) {
      sweptSamples =
          axisSamples != null || !hasPorts()
              ? axisSamples()
              : sweep.at(0, probes.testing(new TreeSet<>()));
    }
    return sweptSamples;
  }

  /** The same, and also at and between the crossings that the Hamiltonian proposes. */
  List<Sample> axisSamples() {
    if (axisSamples == null) {
      axisSamples =
          hasPorts() ? sweep.at(0, probes.testing(proposals.at(0).crossings())) : List.of();
    }
    return axisSamples;
  }

  private boolean hasPorts() {
    return prepared.given().ports() > 0;
  }
}
