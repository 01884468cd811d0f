package org.portham.testkit;

import java.util.Arrays;
import org.portham.api.Matrix;
import org.portham.api.Model;

/** Families of models, and changes to a model whose effect on the margin is known. */
public final class Models {
  private Models() {}

  /**
   * A dense model, in port-Hamiltonian coordinates, whose margin is exactly the given one and is
   * reached at a finite frequency. It needs at least three states.
   *
   * <p>𝒮 − margin/2 is built from a lossless oscillator and a strictly dissipative rest, so X = I
   * proves the lower end. A random rotation spreads the oscillator over states and ports, which
   * makes it a zero of γ and not a pole.
   */
  public static Model planted(int states, int ports, double margin, RandomMatrices random) {
    int size = states + ports;
    double omega = random.uniform(0.4, 1.6);
    Matrix factor = random.gaussian(size - 2, size - 2).times(1 / Math.sqrt(size));
    Matrix rest =
        factor
            .times(factor.adjoint())
            .times(0.25)
            .plusIdentity(0.02)
            .plus(random.gaussian(size - 2, size - 2).skewPart().times(2 / Math.sqrt(size)));
    Matrix oscillator = Matrix.of(new double[] {0, omega}, new double[] {-omega, 0});
    Matrix rotation = random.unitary(size);
    Matrix system =
        rotation.times(Matrix.blockDiagonal(oscillator, rest)).times(rotation.adjoint());
    return Model.ofSystemMatrix(system.plusIdentity(margin / 2), states);
  }

  /**
   * A lossy transmission line of equal LC cells in SI units, driven by a current through a series
   * resistor and ended by a matched load: 50 Ω, 1 nH and 0.4 pF a cell. It is strictly passive.
   */
  public static Model rlcLine(int cells, double seriesOhms) {
    double henry = 1e-9;
    double farad = 0.4e-12;
    Matrix incidence = Matrix.generate(cells, cells, (i, j) -> i == j ? 1 : i == j + 1 ? -1 : 0);
    Matrix resistance =
        Matrix.generate(cells, cells, (i, j) -> i != j ? 0 : i == cells - 1 ? 50.2 : 0.2);
    Matrix a =
        Matrix.blocks(
            Matrix.identity(cells).times(-1e-4 / farad), incidence.times(-1 / farad),
            incidence.adjoint().times(1 / henry), resistance.times(-1 / henry));
    Matrix firstNode = Matrix.identity(2 * cells).column(0);
    return new Model(a, firstNode.times(1 / farad), firstNode.adjoint(), Matrix.scalar(seriesOhms));
  }

  /**
   * Unit masses joined by springs and damped to ground; force in and velocity out at the first
   * ones.
   */
  public static Model massSpringChain(int masses, int ports, double damping, double feedthrough) {
    Matrix stiffness =
        Matrix.generate(
            masses, masses, (i, j) -> i == j ? (i == 0 ? 1 : 2) : Math.abs(i - j) == 1 ? -1 : 0);
    Matrix identity = Matrix.identity(masses);
    Matrix a =
        Matrix.blocks(
            Matrix.zeros(masses, masses), identity, stiffness.negate(), identity.times(-damping));
    Matrix b = Matrix.identity(2 * masses).block(0, masses, 2 * masses, ports);
    return new Model(a, b, b.adjoint(), Matrix.identity(ports).times(feedthrough));
  }

  /**
   * Resonances up to {@code top} rad/s with peaks of about one and D = I/2, as a rational fit
   * gives.
   *
   * @param damping the damping ratio
   * @param mismatch the relative difference between C and Bᴴ, which eats into the margin
   */
  public static Model resonances(
      int pairs, int ports, double top, double damping, double mismatch, RandomMatrices random) {
    Matrix a = Matrix.zeros(0, 0);
    double[] gains = new double[2 * pairs];
    for (int k = 0; k < pairs; k++) {
      double omega = random.uniform(top / 20, top);
      double decay = damping * omega;
      a =
          Matrix.blockDiagonal(
              a, Matrix.of(new double[] {-decay, omega}, new double[] {-omega, -decay}));
      gains[2 * k] = gains[2 * k + 1] = Math.sqrt(decay);
    }
    Matrix gain = Matrix.diagonal(gains);
    Matrix b = gain.times(random.gaussian(2 * pairs, ports));
    Matrix c = b.plus(gain.times(random.gaussian(2 * pairs, ports)).times(mismatch)).adjoint();
    return new Model(a, b, c, Matrix.identity(ports).times(0.5));
  }

  /** Grcar's Toeplitz matrix, which is unstable and far from normal. */
  public static Matrix grcar(int order) {
    return Matrix.generate(order, order, (i, j) -> i == j + 1 ? -1 : j >= i && j <= i + 3 ? 1 : 0);
  }

  /** The same transfer function in a random basis of the given condition number. */
  public static Model inRandomBasis(Model model, double condition, RandomMatrices random) {
    int n = model.states();
    double[] stretch = new double[n];
    Arrays.setAll(stretch, i -> Math.pow(condition, i / Math.max(1.0, n - 1) - 0.5));
    Matrix u = random.unitary(n);
    Matrix v = random.unitary(n);
    Matrix t = u.times(Matrix.diagonal(stretch)).times(v);
    Matrix inverse =
        v.adjoint()
            .times(Matrix.diagonal(Arrays.stream(stretch).map(s -> 1 / s).toArray()))
            .times(u.adjoint());
    return new Model(
        t.times(model.a()).times(inverse), t.times(model.b()), model.c().times(inverse), model.d());
  }

  /** The ports mixed by a random unitary matrix, which keeps the margin. */
  public static Model withMixedPorts(Model model, RandomMatrices random) {
    Matrix u = random.unitary(model.ports());
    return new Model(
        model.a(),
        model.b().times(u),
        u.adjoint().times(model.c()),
        u.adjoint().times(model.d()).times(u));
  }

  /** All four matrices times a factor, which multiplies the margin by it. */
  public static Model scaled(Model model, double factor) {
    return Model.ofSystemMatrix(model.systemMatrix().times(factor), model.states());
  }

  /** Two models that do not interact. The margin is the smaller of theirs. */
  public static Model sideBySide(Model first, Model second) {
    return new Model(
        Matrix.blockDiagonal(first.a(), second.a()), Matrix.blockDiagonal(first.b(), second.b()),
        Matrix.blockDiagonal(first.c(), second.c()), Matrix.blockDiagonal(first.d(), second.d()));
  }
}
