package org.portham.core.storage;

import java.util.Optional;
import org.portham.api.Bracket;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.spi.Context;
import org.portham.core.algebra.Algebra;
import org.portham.core.coordinates.Coordinates;
import org.portham.core.coordinates.Dissipation;
import org.portham.core.coordinates.EnergyCoordinates;
import org.portham.core.coordinates.PreparedModel;

/**
 * A storage matrix X = TᴴT of a model, with the level ξ that it was measured to reach: W(X) ≻
 * ξ·diag(X, I).
 *
 * @param factor T, upper triangular
 * @param transformed the model in the coordinates T·x, where X is the identity
 */
public record Storage(Matrix factor, Model transformed, double level) {

  /**
   * Searches for a level just below the margin, of either sign. Usually one ordered Schur form of
   * order 2n. The result is the best found, and may fall short.
   *
   * @param gap how far below the bracket to aim; a larger gap gives a better conditioned X
   * @param slack how far below it is good enough
   */
  public static Storage below(
      Model model, Bracket bracket, double gap, double slack, Context context) {
    return of(new RobustCoordinates(model, bracket, gap, slack, context).find());
  }

  /**
   * Searches for level zero in a model whose margin is zero, by deflation. The result is the best
   * found; its level is negative by rounding at least.
   */
  public static Storage onBoundary(Model model, Bracket bracket, Context context) {
    Algebra algebra = Algebra.of(context);
    Coordinates given = Coordinates.asGiven(model);
    Coordinates working = PreparedModel.of(model, context).working();
    if (new Dissipation(model, algebra).reaches(0)) {
      return of(given, algebra);
    }
    Optional<Storage> deflated =
        new BoundaryDeflation(context)
            .factor(working.model())
            .map(upper -> of(working.then(upper, algebra), algebra));
    double rounding = 64 * Math.ulp(working.model().systemMatrix().norm());
    if (deflated.isPresent() && deflated.get().level >= bracket.lower() - 1000 * rounding) {
      return deflated.get();
    }
    Storage approached = below(model, bracket, rounding, 4 * rounding, context);
    return deflated.filter(storage -> storage.level > approached.level).orElse(approached);
  }

  /** What a given X reaches; empty unless it is positive definite. */
  public static Optional<Storage> measure(Model model, Matrix x, Context context) {
    return EnergyCoordinates.of(model, x, Algebra.of(context))
        .map(
            energy ->
                new Storage(
                    energy.coordinates().transformation(),
                    energy.coordinates().model(),
                    energy.dissipation().level()));
  }

  /** Whether X proves this margin up to the rounding of the model's entries, as a repair's must. */
  public static boolean proves(Model model, Matrix x, double margin, Context context) {
    return EnergyCoordinates.of(model, x, Algebra.of(context))
        .filter(energy -> energy.dissipation().reaches(margin))
        .isPresent();
  }

  /** X itself. Rounding it can cost part of the level if T is ill conditioned. */
  public Matrix matrix(Context context) {
    return Algebra.finite(Algebra.of(context).gram(factor));
  }

  private static Storage of(RobustCoordinates.Stage stage) {
    return new Storage(
        stage.coordinates().transformation(), stage.coordinates().model(), stage.level());
  }

  private static Storage of(Coordinates coordinates, Algebra algebra) {
    return new Storage(
        coordinates.transformation(),
        coordinates.model(),
        new Dissipation(coordinates.model(), algebra).level(0, 0));
  }
}
