package org.portham.core.radius;

import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalDouble;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.Radius;
import org.portham.api.StorageRadius;
import org.portham.api.UnreliableResultException;
import org.portham.api.spi.Context;
import org.portham.core.algebra.Algebra;
import org.portham.core.coordinates.EnergyCoordinates;

/** Finds the perturbation and the storage matrix that show a radius, and checks that they agree. */
record RadiusWitness(
    RadiusInequality inequality,
    CriticalOscillations oscillations,
    Envelope envelope,
    Context context) {
  /** How far below the radius X is sought, since at the radius its equation is singular. */
  private static final double GAP = 2e-7;

  /** How far from the radius a witness may be: that gap and a reserve. */
  private static final double AGREEMENT = 1e-6;

  private record Certified(Matrix storage, StorageRadius radius) {}

  /** For the envelope's peak, and the lower bound that the level-set test confirmed. */
  Radius of(Envelope.Peak peak, double lower, double tolerance) {
    Model model = inequality.prepared().given();
    double upper = Math.sqrt(peak.value());
    double agreement = Math.max(AGREEMENT, tolerance);
    double level = Math.pow(lower * (1 - GAP), 2);
    Optional<Certified> certified =
        inequality.solutions(peak.t(), level).stream()
            .flatMap(x -> measured(model, x).stream())
            .filter(found -> found.radius.radius() >= upper * (1 - 2 * agreement))
            .findFirst();
    if (certified.isPresent() && certified.get().radius.radius() > upper * (1 + agreement)) {
      throw new UnreliableResultException(
          "The bounds on the radius contradict each other: "
              + certified.get().radius.radius()
              + " and "
              + upper);
    }
    Oscillation weakest =
        envelope.lowestFrequencies(peak.t()).stream()
            .map(omega -> balancedAt(omega, peak.t()))
            .min(Comparator.comparingDouble(Oscillation::perturbationNorm))
            .orElseThrow();
    if (weakest.perturbationNorm() <= upper * (1 + agreement)) {
      return new Radius(
          weakest.perturbationNorm(),
          Math.min(lower, weakest.perturbationNorm()),
          Model.ofSystemMatrix(weakest.perturbation(), model.states()),
          OptionalDouble.of(weakest.omega()),
          certified.map(Certified::storage),
          context.work());
    }
    StorageRadius ofBest =
        certified
            .map(Certified::radius)
            .or(
                () ->
                    inequality
                        .extendedSolution(peak.t(), level)
                        .flatMap(
                            found -> new StorageRadiusSearch(context).of(found, model.ports())))
            .filter(found -> Math.abs(found.radius() - upper) <= 2 * agreement * upper)
            .orElseThrow(
                () ->
                    new UnreliableResultException(
                        "The radius is at most "
                            + upper
                            + ", but rounding hides whether it is that large. The coordinates that 'realize' gives have a larger one"));
    Matrix change = ofBest.perturbation().systemMatrix().times(upper / ofBest.radius());
    return new Radius(
        upper,
        lower,
        Model.ofSystemMatrix(change, model.states()),
        OptionalDouble.empty(),
        certified.map(Certified::storage),
        context.work());
  }

  /** Empty if X is too ill-conditioned to be measured; the radius does not rest on it. */
  private Optional<Certified> measured(Model model, Matrix x) {
    try {
      return EnergyCoordinates.of(model, x, Algebra.of(context))
          .map(energy -> new Certified(x, new StorageRadiusSearch(context).of(energy)));
    } catch (UnreliableResultException breakdown) {
      if (breakdown.isProviderFault()) {
        throw breakdown;
      }
      return Optional.empty();
    }
  }

  /** The oscillation at this frequency that takes the least perturbation, at any scale. */
  private Oscillation balancedAt(double omega, double t) {
    if (!Double.isFinite(omega) || inequality.prepared().given().ports() == 0) {
      return oscillations.at(omega, t);
    }
    Matrix drive =
        new BalancePoint(
                scale -> oscillations.weakestDrive(omega, scale),
                (vector, scale) -> oscillations.from(omega, vector).descent(scale))
            .near(t)
            .vector();
    return oscillations.from(omega, drive);
  }
}
