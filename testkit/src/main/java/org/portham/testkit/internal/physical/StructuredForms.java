package org.portham.testkit.internal.physical;

import java.util.Optional;
import java.util.stream.IntStream;
import org.portham.api.Description;
import org.portham.api.Matrix;
import org.portham.api.PortHamiltonian;

/** Port-Hamiltonian forms that couple up to three physical domains, each in its own units. */
final class StructuredForms {
  private StructuredForms() {}

  static Description generate(Dice dice) {
    int n = dice.between(4, 40);
    int m = dice.between(1, 4);
    int domains = dice.between(1, 3);
    double[] units = dice.magnitudes(domains, 1e-4, 1e4);
    double[] rates = dice.magnitudes(domains, 1, 1e6);
    // A state is its unit times a root of energy, and moves at about its domain's rate.
    double[] perUnit = new double[n];
    double[] flows = new double[n];
    for (int i = 0; i < n; i++) {
      double unit = units[i * domains / n] * dice.magnitude(0.5, 2);
      perUnit[i] = 1 / unit;
      flows[i] = unit * Math.sqrt(rates[i * domains / n]);
    }
    Matrix links =
        Matrix.generate(n, n, (i, j) -> j == i + 1 || dice.chance(1.5 / n) ? dice.gaussian() : 0);
    Matrix j = links.scale(flows, flows).skewPart();
    double[] gains = dice.magnitudes(m, 0.1, 10);
    Matrix g =
        Matrix.generate(n, m, (i, port) -> i == port || dice.chance(0.2) ? dice.gaussian() : 0)
            .scale(flows, gains);
    Matrix direct = dice.feedthrough(m, 1e-3, 1);
    Matrix dissipation = dissipation(flows, direct, dice);
    Matrix gyration =
        Matrix.generate(m, m, (row, column) -> dice.gaussian() * direct.real(0, 0)).skewPart();
    Matrix overlap =
        Matrix.generate(n, n, (i, k) -> i == k ? 1 : i == k + 1 ? dice.uniform(-0.8, 0.8) : 0);
    Matrix energy = overlap.times(overlap.adjoint()).scale(perUnit, perUnit).hermitianPart();

    // EᵀQ is the energy: all of it in Q, all of it in E, or shared.
    Matrix q = energy;
    Optional<Matrix> e = Optional.empty();
    int kind = dice.between(0, 2);
    if (kind == 1) {
      double[] inUnits = IntStream.range(0, n).mapToDouble(i -> 1 / perUnit[i]).toArray();
      q = Matrix.identity(n);
      e = Optional.of(overlap.times(overlap.adjoint()).scale(inUnits, inUnits).hermitianPart());
    } else if (kind == 2) {
      double[] masses = dice.magnitudes(n, 1e-2, 1e2);
      q = Matrix.generate(n, n, (i, k) -> energy.real(i, k) * masses[k]);
      e = Optional.of(Matrix.diagonal(masses));
    }
    return new Description.Structured(
        new PortHamiltonian(
            j,
            dissipation.block(0, 0, n, n),
            q,
            g,
            dissipation.block(0, n, n, m),
            dissipation.block(n, n, m, m),
            gyration),
        e);
  }

  /** [R P; Pᵀ S] as a sum of squares: none, a few, or one for each state. */
  private static Matrix dissipation(double[] flows, Matrix direct, Dice dice) {
    int n = flows.length;
    int dampers = dice.chance(0.15) ? 0 : dice.chance(0.5) ? n : dice.between(1, n);
    double strength = Math.sqrt(dice.magnitude(1e-4, 1));
    Matrix factor =
        Matrix.generate(
            n + direct.rows(),
            dampers,
            (i, k) ->
                i >= n
                    ? 0.3 * Math.sqrt(direct.real(i - n, i - n) / n) * dice.gaussian()
                    : i == k || dice.chance(1.0 / n) ? strength * flows[i] * dice.gaussian() : 0);
    return factor
        .times(factor.adjoint())
        .hermitianPart()
        .plus(Matrix.blockDiagonal(Matrix.zeros(n, n), direct));
  }
}
