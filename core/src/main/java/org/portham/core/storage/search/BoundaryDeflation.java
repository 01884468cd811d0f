package org.portham.core.storage.search;

import java.util.Arrays;
import java.util.Optional;
import org.portham.api.Bracket;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.UnreliableResultException;
import org.portham.api.spi.Context;
import org.portham.core.algebra.Algebra;
import org.portham.core.algebra.RealEquivalent;
import org.portham.core.response.FrequencyResponse;

/**
 * A storage matrix for a model of margin zero.
 *
 * <p>Wherever the model loses no energy, W(X) ⪰ 0 forces X on some states: XV = Y. In coordinates
 * that split those states off, their block of X is the identity, so they act as further ports of a
 * smaller model of the same kind. That is repeated until nothing is forced, and the rest is solved
 * as usual. O(n³) a step; a lossless line with one resistor at its far end takes n steps.
 */
public record BoundaryDeflation(Context context) {
  /** Any positive level serves for the rest, so the aim stays this share of its margin below it. */
  private static final double SHARE_OF_MARGIN = 0.25;

  /** The least such distance, in roundings of the rest's norm. */
  private static final double LEAST_GAP = 16;

  /** The triangular factor of X, to be measured by the caller; empty if a step breaks down. */
  public Optional<Matrix> factor(Model model) {
    Algebra algebra = Algebra.of(context);
    RealEquivalent real = RealEquivalent.of(model);
    Model rest = normalized(real.model());
    Matrix open = Matrix.identity(rest.states());
    Matrix settled = Matrix.zeros(0, rest.states());
    try {
      for (boolean first = true; rest.states() > 0; first = false) {
        context.progress("deflating: " + rest.states() + " states left");
        Optional<LosslessSubspace> lossless = nextLossless(rest, first, algebra);
        if (lossless.isEmpty()) {
          open = algebra.multiply(solve(rest), open);
          break;
        }
        Matrix change = lossless.get().changeOfBasis(algebra);
        int fixed = lossless.get().fixedStates();
        int free = rest.states() - fixed;
        Matrix changed = algebra.multiply(change, open);
        settled = changed.block(free, 0, fixed, changed.columns()).above(settled);
        open = changed.block(0, 0, free, changed.columns());
        if (free == 0) {
          break;
        }
        rest = lossless.get().remainder(rest, change, algebra);
      }
    } catch (UnreliableResultException breakdown) {
      if (breakdown.isProviderFault()) {
        throw breakdown;
      }
      return Optional.empty();
    }
    return real.factorBack(open.above(settled), algebra);
  }

  /** Undamped poles go first, all at once, which is more accurate than one state at a time. */
  private static Optional<LosslessSubspace> nextLossless(
      Model model, boolean first, Algebra algebra) {
    Optional<LosslessSubspace> atInfinity = LosslessSubspace.atInfinity(model, algebra);
    if (atInfinity.isPresent() && !first) {
      return atInfinity;
    }
    FrequencyResponse response = new FrequencyResponse(model, algebra);
    return LosslessSubspace.byUndampedPoles(response, algebra)
        .or(() -> atInfinity)
        .or(() -> LosslessSubspace.atZero(response, algebra));
  }

  /** A touch of zero at another frequency is left to this; it costs no accuracy worth a step. */
  private Matrix solve(Model rest) {
    Bracket bracket = context.margin(rest);
    double gap =
        Math.max(
            SHARE_OF_MARGIN * bracket.lower(), LEAST_GAP * Math.ulp(rest.systemMatrix().norm()));
    return new RobustCoordinates(rest, bracket, gap, (1 / SHARE_OF_MARGIN - 1) * gap, context)
        .find()
        .coordinates()
        .transformation();
  }

  /**
   * The units of time and of each port do not change X, so they are chosen to make all sizes one.
   */
  private static Model normalized(Model model) {
    double rate = model.a().norm() / Math.sqrt(Math.max(1, model.states()));
    double time = rate > 0 ? 1 / Math.sqrt(rate) : 1;
    double[] units = new double[model.states() + model.ports()];
    Arrays.fill(units, time);
    for (int k = 0; k < model.ports(); k++) {
      double size =
          Math.max(
              time * Math.max(model.b().column(k).norm(), model.c().adjoint().column(k).norm()),
              Math.sqrt(Math.abs(model.d().real(k, k))));
      units[model.states() + k] = size > 0 ? 1 / size : 1;
    }
    return Model.ofSystemMatrix(model.systemMatrix().scale(units, units), model.states());
  }
}
