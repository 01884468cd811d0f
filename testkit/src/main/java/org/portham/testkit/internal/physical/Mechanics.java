package org.portham.testkit.internal.physical;

import static org.portham.testkit.internal.physical.Network.GROUND;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.portham.api.Description;
import org.portham.api.Matrix;

/** Structures in SI units, with forces in and velocities out. The states are q, then q̇. */
final class Mechanics {
  /** The Hermite element of an Euler-Bernoulli beam of unit length, stiffness and mass. */
  private static final double[][] BENDING = {
    {12, 6, -12, 6}, {6, 4, -6, 2}, {-12, -6, 12, -6}, {6, 2, -6, 4}
  };

  /** Its consistent mass matrix, times 420. */
  private static final double[][] INERTIA = {
    {156, 22, 54, -13}, {22, 4, 13, -3}, {54, 13, 156, -22}, {-13, -3, -22, 4}
  };

  private Mechanics() {}

  /** A metal bar that is clamped, simply supported, hinged at one end or free. */
  static Description beam(Dice dice) {
    int elements = dice.between(2, 11);
    double length = dice.magnitude(0.05, 20);
    double height = length * dice.magnitude(3e-3, 5e-2);
    double area = height * height * dice.uniform(1, 5);
    double rigidity = dice.uniform(7e10, 2.1e11) * area * height * height / 12;
    double massPerLength = dice.uniform(2700, 7900) * area;
    int size = 2 * elements + 2;
    double[][] stiffness = new double[size][size];
    double[][] mass = new double[size][size];
    boolean evenMesh = dice.chance(0.5);
    for (int first = 0; first < 2 * elements; first += 2) {
      double h = length / elements * (evenMesh ? 1 : dice.magnitude(0.5, 2));
      for (int i = 0; i < 4; i++) {
        for (int j = 0; j < 4; j++) {
          // The odd coordinates are slopes.
          double lever = (i % 2 == 0 ? 1 : h) * (j % 2 == 0 ? 1 : h);
          stiffness[first + i][first + j] += rigidity / (h * h * h) * lever * BENDING[i][j];
          mass[first + i][first + j] += massPerLength * h / 420 * lever * INERTIA[i][j];
        }
      }
    }
    List<List<Integer>> supports =
        List.of(List.of(0, 1), List.of(0, size - 2), List.of(0), List.of());
    List<Integer> free = new ArrayList<>(IntStream.range(0, size).boxed().toList());
    free.removeAll(supports.get(dice.between(0, 3)));
    Matrix m = select(mass, free);
    Matrix k = select(stiffness, free);
    // The first frequency of a simply supported beam has the factor π² ≈ 10.
    double fundamental = 10 * Math.sqrt(rigidity / massPerLength) / (length * length);
    return firstOrder(m, rayleigh(m, k, fundamental, dice), k, dice);
  }

  /** Masses joined by springs, on mounts or floating, and perhaps with a few dashpots. */
  static Description springs(Dice dice) {
    int bodies = dice.between(2, 24);
    double kilograms = dice.magnitude(1e-3, 1e3);
    double omega = dice.magnitude(1, 1e4);
    boolean mounted = dice.chance(0.5);
    boolean hasDashpots = dice.chance(0.25);
    Network masses = new Network(bodies);
    Network springs = new Network(bodies);
    Network dashpots = new Network(bodies);
    for (int body = 0; body < bodies; body++) {
      masses.join(body, GROUND, kilograms * dice.magnitude(0.03, 30));
      int first = mounted ? GROUND : 0;
      for (int link = dice.chance(0.3) ? 2 : 1; link > 0 && body > first; link--) {
        int other = link == 1 && dice.chance(0.6) ? body - 1 : dice.between(first, body - 1);
        springs.join(body, other, kilograms * omega * omega * dice.magnitude(0.1, 1e3));
        if (hasDashpots && dice.chance(0.3)) {
          dashpots.join(body, other, kilograms * omega * dice.magnitude(1e-3, 1));
        }
      }
    }
    Matrix m = masses.matrix();
    Matrix k = springs.matrix();
    return firstOrder(m, hasDashpots ? dashpots.matrix() : rayleigh(m, k, omega, dice), k, dice);
  }

  /** αM + βK, of which either term or both may be missing. */
  private static Matrix rayleigh(Matrix m, Matrix k, double omega, Dice dice) {
    double alpha = dice.chance(0.6) ? 2 * omega * dice.magnitude(1e-4, 5e-2) : 0;
    double beta = dice.chance(0.5) ? 2 / omega * dice.magnitude(1e-6, 1e-2) : 0;
    return m.times(alpha).plus(k.times(beta));
  }

  private static Description firstOrder(Matrix m, Matrix damping, Matrix k, Dice dice) {
    int n = m.rows();
    Matrix forces = dice.ports(n);
    int ports = forces.columns();
    return Descriptors.keptOrDivided(
        Descriptors.collocated(
            Matrix.blockDiagonal(Matrix.identity(n), m),
            Matrix.blocks(Matrix.zeros(n, n), Matrix.identity(n), k.negate(), damping.negate()),
            Matrix.zeros(n, ports).above(forces),
            dice.feedthrough(ports, 1e-6, 1e-2)),
        dice);
  }

  private static Matrix select(double[][] entries, List<Integer> kept) {
    return Matrix.generate(kept.size(), kept.size(), (i, j) -> entries[kept.get(i)][kept.get(j)]);
  }
}
