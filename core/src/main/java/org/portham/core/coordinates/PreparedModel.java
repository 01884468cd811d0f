package org.portham.core.coordinates;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.portham.api.InvalidInputException;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.spi.Context;
import org.portham.core.algebra.Algebra;
import org.portham.core.response.FrequencyResponse;

/**
 * A model in well-conditioned working coordinates, with A reduced. Every stage of a computation
 * shares one.
 *
 * <p>Balancing mends bad units but not a skew basis. In Schur coordinates a skew basis turns into
 * bad units, so balancing there reveals it, and one accurate change of basis removes it.
 *
 * @param skew the factor by which that change shrank A, or one if there was none
 */
public record PreparedModel(
    Model given, Coordinates working, FrequencyResponse response, double skew) {

  /** Rounding grows with the square of the skew, so less than this costs at most three digits. */
  private static final double HARMFUL_SKEW = 30;

  /** The most that one change of basis may stretch, so that it stays accurate. */
  private static final double LARGEST_STRETCH = 1e8;

  /** A change that shrinks A by less than this is not worth a new Schur form. */
  private static final double LEAST_GAIN = 4;

  private static final int MOST_CHANGES = 3;

  /** Products of three entries must stay within the range of a double. */
  private static final double LARGEST_SCALE = 1e70;

  @SuppressWarnings("deprecation") // Context.shared is deprecated for plugins alone.
  public static PreparedModel of(Model model, Context context) {
    return context.shared(PreparedModel.class, model, () -> prepare(model, context));
  }

  /**
   * The same preparation of a model with the same A and other ports.
   *
   * @param ports turns this model into that one, in any coordinates
   */
  public PreparedModel withPorts(Model other, UnaryOperator<Model> ports, Algebra algebra) {
    Model inWorking = ports.apply(working.model());
    return new PreparedModel(
        other,
        new Coordinates(inWorking, working.transformation()),
        response.withPorts(inWorking, algebra),
        skew);
  }

  private static PreparedModel prepare(Model model, Context context) {
    context.progress("reducing A");
    Algebra algebra = Algebra.of(context);
    Coordinates balanced = Coordinates.balanced(model);
    double size = balanced.model().systemMatrix().norm();
    if (size > LARGEST_SCALE || (size > 0 && size < 1 / LARGEST_SCALE)) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "The model's entries are of size %.0e, outside 1e-70 to 1e70; rescale its units",
              size));
    }
    PreparedModel prepared =
        new PreparedModel(model, balanced, new FrequencyResponse(balanced.model(), algebra), 1);
    for (int count = 0; count < MOST_CHANGES; count++) {
      Optional<PreparedModel> better = prepared.straightened(algebra);
      if (better.isEmpty()) {
        break;
      }
      context.progress("improving the state basis");
      prepared = better.get();
    }
    return prepared.skew == 1 ? prepared : prepared.withOwnersRounding(algebra);
  }

  /** A pole at zero keeps the place that rounding gave it in the skew basis. */
  private PreparedModel withOwnersRounding(Algebra algebra) {
    EntryRounding rounding = new EntryRounding(this, Optional.empty(), algebra);
    return new PreparedModel(
        given, working, response.inheriting(pole -> rounding.of(pole) / 2, algebra), skew);
  }

  private Optional<PreparedModel> straightened(Algebra algebra) {
    Matrix t = response.resolvent().schurFactor();
    double normal =
        Math.sqrt(
            response.resolvent().eigenvalues().stream()
                .mapToDouble(value -> value.abs() * value.abs())
                .sum());
    if (t.norm() <= HARMFUL_SKEW * normal) {
      return Optional.empty();
    }
    double[] wanted = new Balancing(t, response.reducedB(), response.reducedC()).roughScales();
    double middle = Math.exp(Arrays.stream(wanted).map(Math::log).average().orElse(0));
    double reach = Math.sqrt(LARGEST_STRETCH);
    double[] scales =
        Arrays.stream(wanted)
            .map(scale -> Math.max(middle / reach, Math.min(middle * reach, scale)))
            .toArray();
    Coordinates changed =
        working.then(
            algebra.triangularFactor(Algebra.scaleRows(scales, response.resolvent().into())),
            algebra);
    double gain = working.model().a().norm() / changed.model().a().norm();
    return gain > LEAST_GAIN
        ? Optional.of(
            new PreparedModel(
                given, changed, new FrequencyResponse(changed.model(), algebra), skew * gain))
        : Optional.empty();
  }
}
