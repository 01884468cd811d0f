package org.portham.testkit.internal.physical;

import java.util.ArrayList;
import java.util.List;
import org.portham.api.Complex;
import org.portham.api.Description;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.testkit.internal.precise.Pencil;

/** Admittances with poles over up to nine decades, as sums of terms that are each passive. */
final class Fits {
  private static final int MOST_STATES = 48;

  private Fits() {}

  static Description.PolesAndResidues polesAndResidues(Dice dice) {
    int ports = dice.between(1, 4);
    int order = dice.between(4, MOST_STATES / ports - 1);
    double lowest = dice.magnitude(1, 1e4);
    double highest = lowest * dice.magnitude(1e4, 1e9);
    int rank = dice.chance(0.3) ? 1 : ports;
    List<Complex> poles = new ArrayList<>();
    List<Matrix> residues = new ArrayList<>();
    while (poles.size() < order) {
      double omega = dice.magnitude(lowest, highest);
      Matrix shape = Matrix.generate(ports, rank, (i, j) -> dice.gaussian());
      Matrix weight =
          shape.times(shape.adjoint()).hermitianPart().times(omega * dice.magnitude(3e-5, 0.3));
      if (dice.chance(0.35)) {
        poles.add(new Complex(-omega, 0));
        residues.add(weight);
        continue;
      }
      // W·(s + z)/((s − p)(s − p̄)) is passive for 0 ≤ z ≤ −2 Re p.
      Complex pole = new Complex(-omega * dice.magnitude(5e-4, 0.7), omega);
      double zero = dice.chance(0.4) ? 0 : -2 * pole.real() * dice.uniform(0, 1);
      Complex share = new Complex(0.5, -(pole.real() + zero) / (2 * omega));
      poles.addAll(List.of(pole, pole.conjugate()));
      residues.addAll(List.of(weight.times(share), weight.times(share.conjugate())));
    }
    return new Description.PolesAndResidues(poles, residues, dice.feedthrough(ports, 1e-6, 2e-2));
  }

  /** With the residues in C, as a fitting program leaves them, or shared between B and C. */
  static Description stateSpace(Dice dice) {
    Model model = Pencil.modalForm(polesAndResidues(dice));
    if (dice.chance(0.5)) {
      return new Description.StateSpace(model);
    }
    // The same factor for the states of one pole commutes with A.
    Matrix squares = model.a().times(model.a().adjoint());
    Matrix b = model.b();
    Matrix c = model.c();
    return new Description.StateSpace(
        new Model(
            model.a(),
            Matrix.generate(b.rows(), b.columns(), (i, j) -> b.real(i, j) * root(squares, i)),
            Matrix.generate(c.rows(), c.columns(), (i, j) -> c.real(i, j) / root(squares, j)),
            model.d()));
  }

  /** The square root of the modulus of a state's pole. */
  private static double root(Matrix squares, int state) {
    return Math.sqrt(Math.sqrt(squares.real(state, state)));
  }
}
