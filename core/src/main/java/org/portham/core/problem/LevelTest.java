package org.portham.core.problem;

import static org.portham.core.response.BracketRules.FIRST_DIGIT;

import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import org.portham.api.Band;
import org.portham.api.Bracket;
import org.portham.api.Complex;
import org.portham.api.Limit;
import org.portham.api.Model;
import org.portham.api.spi.Context;
import org.portham.core.kinds.Cayley;
import org.portham.core.response.PortPower;

/**
 * The solver's answer to whether a discrete model has the margin ξ, from its Cayley transform.
 *
 * @param kernel the bracket on the transform's own margin
 */
record LevelTest(Cayley cayley, Bracket kernel) {

  static LevelTest of(Cayley cayley, BiFunction<Model, Context, Bracket> solver, Context context) {
    context.progress(String.format(Locale.ROOT, "testing margin %.9g", cayley.xi()));
    return new LevelTest(
        cayley, solver.apply(cayley.continuous(), context.withTolerance(FIRST_DIGIT)));
  }

  boolean isRefuted() {
    return kernel.upper() < 0;
  }

  /**
   * What this proves of Ξ. A transform that is passive right of Re s = δ is so on the image of
   * every circle whose radius is larger by the factor (1 + δ)/(1 − δ).
   */
  double lower() {
    double delta = Math.max(0, -kernel.lower() / 2);
    return delta < 1
        ? cayley.xi() - 4 * (1 - cayley.xi() / 2) * delta / (1 - delta)
        : Double.NEGATIVE_INFINITY;
  }

  /** The point z of the witness that refutes the level. */
  Complex witness() {
    if (kernel.limit() instanceof Limit.Pole pole) {
      return cayley.point(pole.pole());
    }
    return kernel.limit() instanceof Limit.Frequency frequency
        ? cayley.point(PortPower.point(kernel.upper(), frequency.omega()))
        : cayley.turn().times(cayley.xi() / 2 - 1);
  }

  /** The angles at which the transform is not passive. It costs one more eigenproblem. */
  List<Band> bands(Context context) {
    return CircleBands.of(cayley, kernel.limit(), context);
  }
}
