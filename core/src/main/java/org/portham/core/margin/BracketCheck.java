package org.portham.core.margin;

import static org.portham.core.algebra.Rounding.EPSILON;

import java.util.Comparator;
import java.util.Optional;
import org.portham.api.Bracket;
import org.portham.api.Complex;
import org.portham.api.Limit;
import org.portham.api.Margin;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.UnreliableResultException;
import org.portham.api.Verdict;
import org.portham.core.algebra.Algebra;
import org.portham.core.algebra.Vectors;
import org.portham.core.coordinates.EnergyCoordinates;
import org.portham.core.response.PortPower;
import org.portham.core.response.Resolvent;

/**
 * Checks a bracket against its model, whoever computed it. Portham does this for every solver; the
 * class is not part of the published API.
 */
public final class BracketCheck {

  /** How many times the rounding level a bracket may exceed the tolerance by. */
  private static final double ROUNDING_ALLOWANCE = 256;

  /** A bracket around zero wider than this share of the model's size decides nothing. */
  private static final double WIDEST_BOUNDARY = 1e-3;

  private static final double WIDEST_SAVED = 1e-2;

  /**
   * The witness of an upper end, evaluated anew.
   *
   * @param value at most zero, up to rounding, if the witness holds
   * @param sensitivity the change of Ξ that one rounding of the model's entries causes there
   */
  public record Witness(boolean holds, double value, double sensitivity) {}

  private final MarginProblem problem;
  private final Algebra algebra;

  public BracketCheck(MarginProblem problem) {
    this.problem = problem;
    this.algebra = Algebra.of(problem.context);
  }

  /**
   * Confirms both ends and the width. A crossing test already made in this computation is not
   * repeated. If the rounding of the model's entries could put Ξ at zero, the bracket is widened to
   * hold zero.
   *
   * @param solver the id to blame or credit
   * @throws UnreliableResultException if anything does not hold
   */
  public Margin confirm(Bracket claimed, String solver) {
    String blame =
        "The solver '"
            + solver
            + "' returned ["
            + claimed.lower()
            + ", "
            + claimed.upper()
            + "], but ";
    Witness witness = upperWitness(claimed);
    if (!witness.holds()) {
      throw new UnreliableResultException(
          blame + "its upper end does not follow from " + claimed.limit());
    }
    double lower =
        provedLower(claimed)
            .orElseThrow(
                () ->
                    new UnreliableResultException(
                        blame
                            + (claimed.storage().isPresent()
                                ? "its storage matrix does not prove the lower end"
                                : "the margin is below the lower end")));
    if (!isNarrow(claimed, witness, problem.context.tolerance())) {
      throw new UnreliableResultException(
          blame + "that is wider than the tolerance and rounding explain");
    }
    Model working = problem.prepared.working().model();
    boolean boundary =
        Math.abs(claimed.estimate()) <= roundings() * witness.sensitivity()
            && (claimed.upper() >= 0 || !isClearlyNotPassive());
    Bracket bracket =
        new Bracket(
            boundary ? Math.min(lower, 0) : lower,
            claimed.estimate(),
            boundary ? Math.max(claimed.upper(), 0) : claimed.upper(),
            claimed.limit(),
            claimed.storage());
    double zero = ROUNDING_ALLOWANCE * problem.ceiling.zeroLevel();
    boolean decided =
        (boundary || Math.abs(claimed.estimate()) <= zero)
            && bracket.width() <= WIDEST_BOUNDARY * working.systemMatrix().norm() + zero;
    if (Verdict.of(bracket) == Verdict.PASSIVE && !decided) {
      throw new UnreliableResultException(
          "The model is too ill-conditioned for a verdict: rounding leaves its margin anywhere in ["
              + (float) bracket.lower()
              + ", "
              + (float) bracket.upper()
              + "]");
    }
    return new Margin(
        bracket,
        witness.value(),
        witness.sensitivity(),
        claimed.limit() instanceof Limit.Pole limit
            && problem.prepared.response().isHidden(limit.pole()),
        solver,
        problem.context.backend().id(),
        problem.context.work());
  }

  /**
   * For a saved bracket, whose tolerance is not known and whose lower end a realization must prove:
   * whether it is at most a hundredth wide, and nothing that is cheap to see lies below it.
   */
  public boolean isPlausible(Bracket bracket, Witness witness) {
    if (bracket.lower() > 0) {
      return isNarrow(bracket, witness, Math.max(problem.context.tolerance(), WIDEST_SAVED));
    }
    // At margin zero the transfer function is allowed an error that could hide a violation.
    Bracket aboveZero = new Bracket(0, 0, Math.max(0, bracket.upper()), bracket.limit());
    return isNarrow(aboveZero, witness, 0) && !isClearlyNotPassive();
  }

  private boolean isNarrow(Bracket bracket, Witness witness, double tolerance) {
    double size = Math.max(Math.abs(bracket.lower()), Math.abs(bracket.upper()));
    return bracket.width()
        <= tolerance * size + (ROUNDING_ALLOWANCE + roundings()) * roundingLevel(bracket, witness);
  }

  /** Entries that were themselves computed carry about √n roundings each. */
  private double roundings() {
    return 8 * Math.sqrt(problem.prepared.given().states() + problem.prepared.given().ports());
  }

  /** The limit may be blurred by rounding while a lesser violation elsewhere is not. */
  private boolean isClearlyNotPassive() {
    double zero = roundings() * problem.ceiling.zeroLevel();
    if (!isStable()
        || problem
            .ceiling
            .feedthrough()
            .filter(bound -> bound.xi() < -roundings() * bound.rounding() - zero)
            .isPresent()) {
      return true;
    }
    return problem.prepared.given().ports() > 0
        && problem.likelyFrequencies(0).stream()
            .map(omega -> problem.gamma(0, omega))
            .filter(sample -> sample.value() < -roundings() * sample.error() - zero)
            .sorted(Comparator.comparingDouble(sample -> Math.abs(sample.xiSlope())))
            .limit(4)
            .anyMatch(
                sample ->
                    sample.value()
                        < -ROUNDING_ALLOWANCE
                            * Math.max(0.1, Math.abs(sample.xiSlope()))
                            * ofFrequency(0, sample.omega()).sensitivity());
  }

  /** Evaluates the bracket's limit. Costs no eigenproblem. */
  public Witness upperWitness(Bracket bracket) {
    if (bracket.limit() instanceof Limit.Pole pole) {
      return ofPole(pole.pole(), bracket.upper());
    }
    if (problem.prepared.given().ports() == 0) {
      return new Witness(false, Double.NaN, 0);
    }
    if (bracket.limit() instanceof Limit.Frequency frequency) {
      Witness atUpper = ofFrequency(bracket.upper(), frequency.omega());
      // γ need not stay negative above its root, and a witness lower down proves more.
      return atUpper.holds() ? atUpper : ofFrequency(bracket.estimate(), frequency.omega());
    }
    UpperBound bound = problem.ceiling.feedthrough().orElseThrow();
    return new Witness(
        bound.xi() - bound.rounding() <= bracket.upper(),
        bound.xi() - bracket.upper(),
        bound.rounding());
  }

  /** Whether no pole lies in the right half plane by more than the rounding of A's entries. */
  public boolean isStable() {
    return problem
        .ceiling
        .pole()
        .filter(bound -> bound.xi() < 0 && bound.xi() < -roundings() * poleSensitivity(bound))
        .isEmpty();
  }

  private Witness ofPole(Complex pole, double upper) {
    Optional<UpperBound> rightmost = problem.ceiling.pole();
    if (rightmost.isEmpty()) {
      return new Witness(false, Double.NaN, 0);
    }
    UpperBound bound = rightmost.get();
    double sensitivity = poleSensitivity(bound);
    double slack =
        4 * sensitivity + Math.sqrt(EPSILON) * problem.prepared.response().frequencyScale();
    double value = -2 * pole.real() - upper;
    boolean isPole = problem.prepared.response().resolvent().distanceToSpectrum(pole) <= slack;
    return new Witness(
        isPole && value <= 2 * bound.rounding() && bound.xi() - 2 * bound.rounding() <= upper,
        value,
        sensitivity);
  }

  private double poleSensitivity(UpperBound bound) {
    Complex pole = ((Limit.Pole) bound.limit()).pole();
    double working = Math.max(bound.rounding(), EPSILON * pole.abs());
    double skew = problem.prepared.skew();
    if (skew == 1) {
      return working;
    }
    // The skew bounds what the user's basis adds; the eigenvectors tell, unless the pole is
    // defective.
    Resolvent.Eigenspace space = problem.prepared.response().resolvent().eigenspace(pole, 1);
    double overlap = Vectors.inner(space.left(), space.right()).abs();
    if (!(overlap > 0)) {
      return skew * skew * working;
    }
    PortPower.Signal signal =
        asGiven(new PortPower.Signal(Matrix.zeros(0, 1), space.right(), space.left()));
    double measured =
        PortPower.of(Model.ofMatrix(problem.prepared.given().a()), 0, 0, signal).sensitivity()
            / overlap;
    return Math.max(working, Math.min(skew * skew * working, measured));
  }

  private PortPower.Signal asGiven(PortPower.Signal working) {
    Matrix t = problem.prepared.working().transformation();
    Matrix state =
        algebra
            .solve(t, working.state())
            .orElseThrow(() -> new UnreliableResultException("The change of basis overflowed"));
    return new PortPower.Signal(
        working.input(), state, working.costate().adjoint().times(t).adjoint());
  }

  /** γ from the working model, and again from the user's own entries. */
  private Witness ofFrequency(double xi, double omega) {
    Sample sample = problem.popov.accuratelyAt(xi, omega);
    if (!Double.isFinite(sample.value() + sample.error())) {
      return new Witness(false, Double.NaN, 0);
    }
    PortPower given =
        PortPower.of(
            problem.prepared.given(), xi, omega, asGiven(problem.popov.signalAt(xi, omega)));
    boolean holds =
        !sample.isPositive() && given.value() <= 4 * (given.sensitivity() + sample.error());
    // At a true root the slope is steeper than −1 or close to it; a flat spot must not inflate
    // this.
    return new Witness(
        holds, sample.value(), given.sensitivity() / Math.max(0.1, Math.abs(sample.xiSlope())));
  }

  /**
   * The claimed lower end, or slightly less where rounding allows no more; empty if it is false.
   */
  private Optional<Double> provedLower(Bracket bracket) {
    double lower = bracket.lower();
    if (bracket.storage().isPresent()) {
      return EnergyCoordinates.of(problem.prepared.given(), bracket.storage().get(), algebra)
              .filter(energy -> energy.dissipation().reaches(lower))
              .isPresent()
          ? Optional.of(lower)
          : Optional.empty();
    }
    if (lower > problem.ceiling().upper()) {
      return Optional.empty();
    }
    double level = Math.min(lower, problem.ceiling.safeLevel());
    if (problem.crossingTest.cleared() >= level) {
      return Optional.of(level);
    }
    Crossings crossings = problem.crossings(level);
    return crossings.isClear() ? Optional.of(crossings.lower()) : Optional.empty();
  }

  private double roundingLevel(Bracket bracket, Witness witness) {
    double level = Math.max(witness.sensitivity(), problem.crossingTest.retreat());
    for (UpperBound bound : problem.ceiling.bounds()) {
      double clearance = problem.ceiling.clearance(bound);
      level = bound.xi() - clearance <= bracket.upper() ? Math.max(level, clearance) : level;
    }
    return Math.abs(bracket.estimate()) <= ROUNDING_ALLOWANCE * problem.ceiling.zeroLevel()
        ? Math.max(level, problem.ceiling.zeroLevel())
        : level;
  }
}
