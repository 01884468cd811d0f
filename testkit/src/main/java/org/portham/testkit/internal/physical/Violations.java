package org.portham.testkit.internal.physical;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.portham.api.Complex;
import org.portham.api.Description;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.testkit.internal.precise.Measured;
import org.portham.testkit.internal.precise.Pencil;
import org.portham.testkit.internal.precise.Poles;
import org.portham.testkit.internal.precise.Response;

/** Plants a small violation in a passive system, and measures that rounding cannot explain it. */
final class Violations {
  /** A violation is at least so many times what one rounding of each entry can cause. */
  private static final double CLEAR = 1e4;

  private static final int MOST_ATTEMPTS = 200;

  record Dip(Description system, double omega) {}

  private Violations() {}

  static Dip dip(Description passive, Dice dice) {
    Description system = withoutStructure(passive);
    Pencil pencil = Pencil.of(system);
    Poles poles = pencil.poles();
    for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
      // The poles of a band-pass filter are so close that the range is widened a little.
      double omega = dice.magnitude(poles.lowest() / 2, poles.highest() * 2);
      Optional<Response> response = pencil.responseAt(new Complex(0, omega));
      if (response.isEmpty()) {
        continue;
      }
      double depth = 2 * response.get().gain() * dice.magnitude(1e-6, 1e-4);
      if (!(depth > CLEAR * response.get().rounding().norm())) {
        continue;
      }
      int ports = response.get().rounding().rows();
      int port = dice.between(0, ports - 1);
      double peak = peakForDepth(response.get(), port, depth);
      Matrix atPort = Matrix.generate(ports, 1, (i, j) -> i == port ? 1 : 0);
      Description planted = minusResonance(system, atPort, peak, omega, dice.magnitude(1e-3, 0.1));
      if (Pencil.of(planted).gamma(0, omega).isNegative(CLEAR)) {
        return new Dip(planted, omega);
      }
    }
    throw new IllegalStateException("Rounding hides a small dip at every frequency tried");
  }

  /** The k at which T + Tᴴ − 2k·eeᵀ has the least eigenvalue −depth, by the secular equation. */
  private static double peakForDepth(Response response, int port, double depth) {
    double sum = 0;
    for (Response.Direction direction : response.directions()) {
      double share = direction.shares().real(port, 0);
      sum += share * share / (direction.power() + depth);
    }
    // Each direction is listed twice, which supplies the factor 2.
    return 1 / sum;
  }

  /** Subtracts peak·2ζωs/(s² + 2ζωs + ω²) at one port, which is the real number peak at s = iω. */
  private static Description minusResonance(
      Description system, Matrix port, double peak, double omega, double zeta) {
    double weight = 2 * zeta * omega * peak;
    if (system instanceof Description.PolesAndResidues fit) {
      Complex pole = new Complex(-zeta * omega, omega * Math.sqrt(1 - zeta * zeta));
      Complex residue = pole.over(new Complex(0, 2 * pole.imaginary())).times(-weight);
      Matrix entry = port.times(port.adjoint());
      return new Description.PolesAndResidues(
          Stream.concat(fit.poles().stream(), Stream.of(pole, pole.conjugate())).toList(),
          Stream.concat(
                  fit.residues().stream(),
                  Stream.of(entry.times(residue), entry.times(residue.conjugate())))
              .toList(),
          fit.d());
    }
    Description.Descriptor given = Pencil.of(system).rounded();
    Model model = given.model();
    Matrix a = Matrix.of(new double[] {-2 * zeta * omega, -omega}, new double[] {omega, 0});
    Matrix b = port.adjoint().times(Math.sqrt(weight)).above(Matrix.zeros(1, port.rows()));
    return plainest(
        Matrix.blockDiagonal(given.e(), Matrix.identity(2)),
        new Model(
            Matrix.blockDiagonal(model.a(), a),
            model.b().above(b),
            model.c().beside(b.adjoint().negate()),
            model.d()));
  }

  static Description unstable(Description passive, Dice dice) {
    Description system = withoutStructure(passive);
    Poles poles = Pencil.of(system).poles();
    double decay =
        poles.rightmostBounds().stream().mapToDouble(Measured::value).min().orElse(0) / 2;
    double growth = Math.max(decay, poles.lowest()) * dice.magnitude(1e-6, 1e-2);
    for (; growth < poles.highest(); growth *= 10) {
      Description moved = movedRight(system, decay + growth);
      if (Pencil.of(moved).poles().rightmostBounds().stream()
          .anyMatch(bound -> bound.isNegative(CLEAR))) {
        return moved;
      }
    }
    throw new IllegalStateException("Rounding hides every small growth rate");
  }

  private static Description movedRight(Description system, double distance) {
    if (system instanceof Description.PolesAndResidues fit) {
      List<Complex> poles =
          fit.poles().stream().map(pole -> pole.plus(new Complex(distance, 0))).toList();
      return new Description.PolesAndResidues(poles, fit.residues(), fit.d());
    }
    Description.Descriptor given = Pencil.of(system).rounded();
    Model model = given.model();
    Matrix a = model.a().plus(given.e().times(distance));
    return plainest(given.e(), new Model(a, model.b(), model.c(), model.d()));
  }

  /** A port-Hamiltonian form cannot hold a violation. */
  private static Description withoutStructure(Description system) {
    if (system instanceof Description.Structured) {
      Description.Descriptor product = Pencil.of(system).rounded();
      return plainest(product.e(), product.model());
    }
    return system;
  }

  private static Description plainest(Matrix e, Model model) {
    return e.plusIdentity(-1).norm() == 0
        ? new Description.StateSpace(model)
        : new Description.Descriptor(e, model);
  }
}
