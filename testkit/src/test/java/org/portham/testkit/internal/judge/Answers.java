package org.portham.testkit.internal.judge;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.portham.api.Band;
import org.portham.api.Bracket;
import org.portham.api.Certificate;
import org.portham.api.Description;
import org.portham.api.Limit;
import org.portham.api.Margin;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.Passivity;
import org.portham.api.PortHamiltonian;
import org.portham.api.Radius;
import org.portham.api.Realization;
import org.portham.api.Work;
import org.portham.testkit.internal.physical.Family;
import org.portham.testkit.internal.physical.PhysicalCase;
import org.portham.testkit.internal.physical.Variant;

/** Cases and results made from closed forms, without a solver. */
final class Answers {
  static final Limit AT_ZERO = new Limit.Frequency(0);

  /** Ξ = 2, at ω = 0. */
  static final Model STRICT = Model.scalar(-3, 2, -1, 2);

  /** The same in its best coordinates, where the dissipation [3 −√2; −√2 2] has the radius 1. */
  static final Model BEST = Model.scalar(-3, Math.sqrt(2), -Math.sqrt(2), 2);

  static final Bracket TWO = bracket(2, AT_ZERO);
  private static final Work NONE = new Work(0, 0, 0, 0);

  private Answers() {}

  static PhysicalCase subject(Model model, Variant variant) {
    return new PhysicalCase(
        Family.FIT,
        variant,
        0,
        new Description.StateSpace(model),
        variant == Variant.DIP ? OptionalDouble.of(0.5) : OptionalDouble.empty());
  }

  static Bracket bracket(double xi, Limit limit) {
    return new Bracket(xi - 1e-8, xi, xi, limit);
  }

  static Margin margin(Bracket bracket) {
    return new Margin(bracket, 0, 0, false, "none", "none", NONE);
  }

  static Passivity passivity(Bracket bracket, Band... bands) {
    return new Passivity(margin(bracket), List.of(bands), true);
  }

  static Realization realization(Model realized, double radius, Bracket bracket) {
    return realization(realized, PortHamiltonian.split(realized), radius, bracket);
  }

  static Realization realization(
      Model realized, PortHamiltonian form, double radius, Bracket bracket) {
    Matrix identity = Matrix.identity(realized.states());
    return new Realization(
        margin(bracket),
        new Certificate(realized, form, identity, identity, radius, bracket),
        1e-15,
        1);
  }

  static Radius radius(double radius, double norm) {
    return new Radius(
        radius,
        radius,
        Model.scalar(norm, 0, 0, 0),
        OptionalDouble.empty(),
        Optional.empty(),
        NONE);
  }
}
