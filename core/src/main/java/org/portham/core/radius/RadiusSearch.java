package org.portham.core.radius;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.portham.api.Bracket;
import org.portham.api.Complex;
import org.portham.api.Limit;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.Radius;
import org.portham.api.StorageRadius;
import org.portham.api.UnreliableResultException;
import org.portham.api.spi.Context;
import org.portham.core.algebra.Algebra;
import org.portham.core.algebra.Embedding;
import org.portham.core.coordinates.EnergyCoordinates;
import org.portham.core.coordinates.PreparedModel;
import org.portham.core.hamiltonian.CrossingProposals;
import org.portham.core.hamiltonian.Hamiltonian;
import org.portham.core.hamiltonian.RiccatiSolutions;
import org.portham.core.margin.MarginProblem;

/**
 * The passivity radius of a strictly passive model as given: ρ² = max over t of min over ω of the
 * lowest {@link Weakness} bound.
 *
 * <p>The bounds found so far choose t. For that t, the radius r is reached by some X exactly if
 * W(X) ⪰ diag(tX² + r²/t, (t + r²/t)·I), a Riccati inequality, so one Hamiltonian eigenproblem just
 * below the bound either confirms it or shows the frequencies to add. A few such steps of O(n³)
 * suffice. The Riccati solution is the certificate.
 */
public final class RadiusSearch {
  private static final int MOST_ROUNDS = 200;
  private static final int MOST_SCALES = 200;
  private static final int FREQUENCIES_FOLLOWED = 3;
  private static final int DIPS_FOLLOWED = 4;

  /** How far below the radius the certificate is sought, and how far from it a witness may be. */
  private static final double CERTIFICATE_GAP = 2e-7;

  private static final double AGREEMENT = 1e-6;

  private static final int HALVINGS = 14;

  /** A stretch between two crossings, and the weakness in its middle. */
  private record Dip(double from, double to, Weakness weakness) {}

  private record Certified(Matrix storage, StorageRadius radius) {}

  private final Model model;
  private final Context context;
  private final Algebra algebra;
  private final PreparedModel prepared;
  private final WeaknessSearch weaknesses;
  private final Envelope envelope = new Envelope();
  private final Matrix stateWeight;
  private final Matrix forceWeight;

  /** A tighter tolerance than this is lost in the squares. */
  private final double tolerance;

  public RadiusSearch(Model model, Context context) {
    this.model = model;
    this.context = context;
    algebra = Algebra.of(context);
    prepared = PreparedModel.of(model, context);
    Matrix t = prepared.working().transformation();
    Matrix inverse = algebra.divideByUpper(Matrix.identity(model.states()), t);
    weaknesses = new WeaknessSearch(prepared, inverse, context);
    stateWeight = algebra.gram(inverse);
    forceWeight = algebra.gram(t.adjoint());
    tolerance = Math.max(context.tolerance(), 1e-11);
  }

  /** The radius, given the bracket on the margin. */
  public Radius find(Bracket margin) {
    if (model.ports() > 0) {
      envelope.add(weaknesses.atInfinity());
    }
    List<Double> frequencies = model.states() == 0 ? List.of() : firstFrequencies(margin);
    frequencies.forEach(omega -> envelope.add(weaknesses.at(omega, margin.estimate() / 2)));
    List<Dip> dips = List.of();
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Envelope.Peak peak = bestScale();
      double level = peak.value() * (1 - tolerance);
      context.progress(String.format(Locale.ROOT, "testing radius %.9g", Math.sqrt(level)));
      // A dip moves with t, so the known ones are searched again before another eigenproblem.
      List<Weakness> lower = undercutting(dips, peak.t(), level);
      if (lower.isEmpty()) {
        dips = dips(peak.t(), level);
        lower = undercutting(dips, peak.t(), level);
      }
      if (lower.isEmpty()) {
        return witnessed(peak, Math.sqrt(level));
      }
      lower.forEach(envelope::add);
    }
    throw new UnreliableResultException("The search for the radius did not converge");
  }

  private List<Double> firstFrequencies(Bracket margin) {
    List<Double> likely = MarginProblem.of(model, context).likelyFrequencies(0);
    List<Double> frequencies = new ArrayList<>(List.of(0.0));
    likely.stream()
        .sorted(
            Comparator.comparingDouble(
                omega -> prepared.response().resolvent().distanceToSpectrum(new Complex(0, omega))))
        .limit(FREQUENCIES_FOLLOWED)
        .forEach(frequencies::add);
    if (margin.limit() instanceof Limit.Frequency limit) {
      frequencies.add(limit.omega());
    }
    return frequencies;
  }

  /** Kelley's cutting planes in t, on the frequencies that matter at present. */
  private Envelope.Peak bestScale() {
    for (int count = 0; count < MOST_SCALES; count++) {
      Envelope.Peak peak = envelope.peak();
      if (!(peak.value() > 0 && peak.t() > 0)) {
        break;
      }
      List<Weakness> found =
          envelope.lowestFrequencies(peak.t(), FREQUENCIES_FOLLOWED).stream()
              .map(omega -> weaknesses.at(omega, peak.t()))
              .filter(weakness -> weakness.bound(peak.t()) < peak.value() * (1 - tolerance / 16))
              .toList();
      if (found.isEmpty()) {
        return peak;
      }
      found.forEach(envelope::add);
    }
    throw new UnreliableResultException(
        "The radius is lost in rounding; the model's coordinates are too ill-conditioned");
  }

  private List<Weakness> undercutting(List<Dip> dips, double t, double level) {
    return dips.stream()
        .map(dip -> deepened(dip, t))
        .filter(weakness -> weakness.bound(t) < level)
        .toList();
  }

  /**
   * The level-set test: the deepest stretches between the Hamiltonian's crossings that are too low.
   */
  private List<Dip> dips(double t, double level) {
    CrossingProposals.Frequencies proposed =
        new CrossingProposals(prepared.response(), context)
            .of(lowered(t, level), 0, lowered -> pencil(lowered, t, level));
    List<Double> edges = List.copyOf(proposed.crossings());
    List<Dip> dips = new ArrayList<>();
    for (int k = 1; k < edges.size(); k++) {
      if (edges.get(k) > 0 || !model.isReal()) {
        dips.add(
            new Dip(
                edges.get(k - 1),
                edges.get(k),
                weaknesses.at(middle(edges.get(k - 1), edges.get(k)), t)));
      }
    }
    return dips.stream()
        .filter(dip -> dip.weakness.bound(t) < level)
        .sorted(Comparator.comparingDouble(dip -> dip.weakness.bound(t)))
        .limit(DIPS_FOLLOWED)
        .toList();
  }

  /** Bisection on the slope in ω, which costs far less than the eigenproblems that it saves. */
  private Weakness deepened(Dip dip, double t) {
    double from = dip.from;
    double to = dip.to;
    Weakness latest = weaknesses.at(dip.weakness.omega(), t);
    Weakness lowest = latest;
    for (int count = 0; count < HALVINGS; count++) {
      if (latest.frequencySlope() > 0) {
        to = latest.omega();
      } else {
        from = latest.omega();
      }
      latest = weaknesses.at(middle(from, to), t);
      lowest = latest.bound(t) < lowest.bound(t) ? latest : lowest;
    }
    return lowest;
  }

  private static double middle(double from, double to) {
    return from * to > 0 && Math.max(from / to, to / from) > 4
        ? Math.copySign(Math.sqrt(from * to), to)
        : (from + to) / 2 + 0.0;
  }

  private Model lowered(double t, double level) {
    Model working = prepared.working().model();
    return new Model(
        working.a(), working.b(), working.c(), working.d().plusIdentity(-(t + level / t) / 2));
  }

  private Hamiltonian pencil(Model lowered, double t, double level) {
    return new Hamiltonian(lowered, stateWeight.times(level / t), forceWeight.times(t), algebra);
  }

  private Radius witnessed(Envelope.Peak peak, double lower) {
    double upper = Math.sqrt(peak.value());
    double agreement = Math.max(AGREEMENT, tolerance);
    Optional<Certified> certified =
        storages(peak.t(), Math.pow(lower * (1 - CERTIFICATE_GAP), 2)).stream()
            .flatMap(
                x ->
                    EnergyCoordinates.of(model, x, algebra)
                        .map(
                            energy -> new Certified(x, new StorageRadiusSearch(context).of(energy)))
                        .stream())
            .filter(found -> found.radius.radius() >= upper * (1 - 2 * agreement))
            .findFirst();
    if (certified.isPresent() && certified.get().radius.radius() > upper * (1 + agreement)) {
      throw new UnreliableResultException(
          "The bounds on the radius contradict each other: "
              + certified.get().radius.radius()
              + " and "
              + upper);
    }
    Optional<Matrix> certificate = certified.map(Certified::storage);
    Weakness weakest =
        envelope.lowestFrequencies(peak.t(), FREQUENCIES_FOLLOWED).stream()
            .map(omega -> balancedAt(omega, peak.t()))
            .min(Comparator.comparingDouble(Weakness::perturbationNorm))
            .orElseThrow();
    if (weakest.perturbationNorm() <= upper * (1 + agreement)) {
      return new Radius(
          weakest.perturbationNorm(),
          Math.min(lower, weakest.perturbationNorm()),
          Model.ofSystemMatrix(weakest.perturbation(), model.states()),
          OptionalDouble.of(weakest.omega()),
          certificate,
          context.work());
    }
    StorageRadius attained =
        certified
            .map(Certified::radius)
            .orElseThrow(
                () ->
                    new UnreliableResultException(
                        "The radius is about "
                            + upper
                            + ", but no perturbation was found to attain it"));
    Matrix change = attained.perturbation().systemMatrix().times(upper / attained.radius());
    return new Radius(
        upper,
        lower,
        Model.ofSystemMatrix(change, model.states()),
        OptionalDouble.empty(),
        certificate,
        context.work());
  }

  private Weakness balancedAt(double omega, double t) {
    if (!Double.isFinite(omega) || model.ports() == 0) {
      return weaknesses.at(omega, t);
    }
    Matrix drive =
        new BalancePoint(
                scale -> weaknesses.weakestDrive(omega, scale),
                (vector, scale) -> weaknesses.from(omega, vector).descent(scale))
            .near(t)
            .vector();
    return weaknesses.from(omega, drive);
  }

  /** X₋, and since that has nothing to spare for rounding, also a point a little towards X₊. */
  private List<Matrix> storages(double t, double level) {
    Model lowered = lowered(t, level);
    Matrix basis = prepared.working().transformation();
    if (model.states() == 0) {
      return List.of(basis);
    }
    Optional<RiccatiSolutions> solutions =
        pencil(lowered, t, level)
            .atScale(prepared.response().frequencyScale())
            .map(form -> new RiccatiSolutions(form, context));
    Optional<Matrix> least = solutions.flatMap(RiccatiSolutions::least);
    Optional<Matrix> interior =
        least.flatMap(
            x ->
                solutions
                    .flatMap(RiccatiSolutions::greatestInverse)
                    .flatMap(inverse -> algebra.solve(inverse, Matrix.identity(x.rows())))
                    .map(
                        greatest ->
                            x.plus(
                                greatest
                                    .minus(x)
                                    .times(Math.min(0.5, x.norm() / greatest.norm())))));
    return Stream.concat(least.stream(), interior.stream())
        .map(
            x ->
                algebra
                    .multiply(basis.adjoint(), Embedding.backFrom(lowered, x), basis)
                    .hermitianPart())
        .toList();
  }
}
