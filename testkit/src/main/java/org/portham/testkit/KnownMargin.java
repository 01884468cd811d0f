package org.portham.testkit;

import java.util.List;
import org.portham.api.Limit;
import org.portham.api.Matrix;
import org.portham.api.Model;

/**
 * A small model whose margin is known by construction or in closed form.
 *
 * @param limit the kind of limit, or {@code Limit.class} where several kinds tie
 */
public record KnownMargin(String name, Model model, double xi, Class<? extends Limit> limit) {

  /** For a margin of zero, the width that rounding may give the bracket; otherwise zero. */
  public double zeroLevel() {
    return xi == 0 ? 1e-12 * model.systemMatrix().norm() : 0;
  }

  /** Cases of every kind: each limit and sign, complex, badly scaled, tied, defective. */
  public static List<KnownMargin> all() {
    RandomMatrices real = RandomMatrices.real(1);
    RandomMatrices complex = RandomMatrices.complex(2);
    Model planted = Models.planted(8, 2, 0.1, real);
    Model slightlyWorse = Models.planted(6, 1, 0.1 - 1e-7, real);
    Matrix jordan = Matrix.of(new double[] {-0.02, 0}, new double[] {1, -0.02});
    Matrix b = Matrix.of(new double[] {0}, new double[] {1});
    Matrix narrow = Matrix.of(new double[] {-1e-6, 1}, new double[] {-1, -1e-6});
    Model complexPole =
        new Model(
            Matrix.complex(Matrix.scalar(-1), Matrix.scalar(-3)),
            Matrix.scalar(1),
            Matrix.scalar(1),
            Matrix.scalar(5));
    return List.of(
        new KnownMargin("limited by its pole", Model.scalar(-1, 1, 1, 7), 2, Limit.Pole.class),
        new KnownMargin("limited by a complex pole", complexPole, 2, Limit.Pole.class),
        new KnownMargin("limited by D", Model.scalar(-4, 1, 3, 0.5), 1, Limit.Feedthrough.class),
        // For bc < 0, γ(ξ, 0) = 0 reads (2d − ξ)(−2a − ξ) = −4bc.
        new KnownMargin(
            "limited at zero frequency", Model.scalar(-3, 2, -1, 2), 2, Limit.Frequency.class),
        new KnownMargin(
            "barely not passive",
            Model.scalar(0, 1, -1e-7, 1),
            -4e-7 / (1 + Math.sqrt(1 + 4e-7)),
            Limit.Frequency.class),
        new KnownMargin(
            "dense", Models.inRandomBasis(planted, 30, real), 0.1, Limit.Frequency.class),
        new KnownMargin(
            "complex",
            Models.inRandomBasis(Models.planted(5, 2, 0.3, complex), 30, complex),
            0.3,
            Limit.Frequency.class),
        new KnownMargin(
            "not passive", Models.planted(7, 3, -0.05, real), -0.05, Limit.Frequency.class),
        new KnownMargin("unstable", Models.planted(7, 1, -4, complex), -4, Limit.Frequency.class),
        new KnownMargin(
            "more ports than states", Models.planted(3, 7, 0.2, real), 0.2, Limit.Frequency.class),
        new KnownMargin("tiny", Models.scaled(planted, 1e-9), 1e-10, Limit.Frequency.class),
        new KnownMargin("huge", Models.scaled(planted, 1e10), 1e9, Limit.Frequency.class),
        new KnownMargin(
            "exact tie",
            Models.sideBySide(planted, Models.planted(5, 1, 0.1, real)),
            0.1,
            Limit.Frequency.class),
        new KnownMargin(
            "near tie",
            Models.sideBySide(planted, slightlyWorse),
            0.1 - 1e-7,
            Limit.Frequency.class),
        new KnownMargin(
            "tie with D",
            Models.sideBySide(planted, Model.scalar(-3, 1, 2, 0.05)),
            0.1,
            Limit.class),
        new KnownMargin(
            "hidden defective pole",
            Models.sideBySide(planted, Model.ofMatrix(jordan)),
            0.04,
            Limit.Pole.class),
        new KnownMargin(
            "narrow resonance",
            new Model(narrow, b, b.adjoint(), Matrix.scalar(1)),
            2e-6,
            Limit.Pole.class),
        new KnownMargin("RLC line in SI units", Models.rlcLine(4, 1.5), 3, Limit.Feedthrough.class),
        new KnownMargin("no feedthrough", Models.massSpringChain(3, 1, 0.5, 0), 0, Limit.class),
        new KnownMargin(
            "matrix alone", Model.ofMatrix(jordan.plusIdentity(1)), -1.96, Limit.Pole.class),
        new KnownMargin(
            "no states",
            Model.ofSystemMatrix(Matrix.diagonal(3, 0.25), 0),
            0.5,
            Limit.Feedthrough.class));
  }
}
