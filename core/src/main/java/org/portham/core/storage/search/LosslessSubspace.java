package org.portham.core.storage.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.UnreliableResultException;
import org.portham.api.spi.LinearAlgebraProvider.SymmetricEigen;
import org.portham.core.algebra.Algebra;
import org.portham.core.algebra.RealEquivalent;
import org.portham.core.response.FrequencyResponse;
import org.portham.core.response.Resolvent;

/**
 * The part of X that lossless behaviour dictates, for a real model whose entries are of size one.
 *
 * @param states V, scaled so that VᵀXV = I
 * @param costates Y = XV
 * @param idle the vectors (x, u) that W(X) must annihilate, which then constrain nothing further
 */
record LosslessSubspace(Matrix states, Matrix costates, Matrix idle) {

  /**
   * What counts as no loss: the rounding that a skew basis or many steps leave, far below any
   * modelled damping.
   */
  private static final double LOSSLESS = 1e-11;

  /**
   * Undamped poles closer than this are one multiple pole, whose eigenvectors cannot be told apart.
   */
  private static final double SAME_POLE = 1e-9;

  /** On the kernel of D + Dᵀ, XB = Cᵀ. */
  static Optional<LosslessSubspace> atInfinity(Model model, Algebra algebra) {
    return kernel(model.d().hermitianPart(), model.systemMatrix().norm(), algebra)
        .map(
            inputs ->
                of(
                    algebra.multiply(model.b(), inputs),
                    algebra.multiply(model.c().adjoint(), inputs),
                    Matrix.zeros(model.states(), inputs.columns()).above(inputs),
                    algebra));
  }

  /** On the kernel of T(0) + T(0)ᵀ, X maps the steady state −A⁻¹Bu to A⁻ᵀCᵀu. */
  static Optional<LosslessSubspace> atZero(FrequencyResponse response, Algebra algebra) {
    Model model = response.model();
    Complex zero = new Complex(0, 0);
    Matrix steady = response.resolvent().solve(zero, model.b()).realPart();
    Matrix dual = response.resolvent().solveAdjoint(zero, model.c().adjoint()).realPart().negate();
    Matrix gain = model.c().times(steady).plus(model.d());
    return kernel(
            gain.hermitianPart(), model.d().norm() + model.c().norm() * steady.norm(), algebra)
        .map(
            inputs ->
                of(
                    steady.times(inputs),
                    dual.times(inputs),
                    steady.times(inputs).above(inputs),
                    algebra));
  }

  /** On the eigenvectors of a pole on the axis, X follows from its residue. */
  static Optional<LosslessSubspace> byUndampedPoles(FrequencyResponse response, Algebra algebra) {
    Model model = response.model();
    double size = model.systemMatrix().norm();
    Matrix states = Matrix.zeros(model.states(), 0);
    Matrix costates = states;
    for (List<Complex> cluster : undampedClusters(response.resolvent().eigenvalues(), size)) {
      boolean atZero = cluster.get(0).imaginary() <= SAME_POLE * size;
      Complex pole =
          new Complex(
              SAME_POLE * size * (cluster.size() > 1 ? 1 : 0),
              atZero ? 0 : cluster.get(0).imaginary());
      Resolvent.Eigenspace space = response.resolvent().eigenspace(pole, cluster.size());
      Matrix right = space.right();
      Matrix dual =
          algebra
              .solve(space.left().adjoint().times(right), space.left().adjoint())
              .orElseThrow(LosslessSubspace::breakdown);
      Matrix image =
          dual.adjoint()
              .times(storageOfPole(dual.times(model.b()), model.c().times(right), algebra));
      states =
          states.beside(atZero ? right.realPart() : right.realPart().beside(right.imaginaryPart()));
      costates =
          costates.beside(
              atZero ? image.realPart() : image.realPart().beside(image.imaginaryPart()));
    }
    return states.columns() == 0
        ? Optional.empty()
        : Optional.of(
            of(
                states,
                costates,
                states.above(Matrix.zeros(model.ports(), states.columns())),
                algebra));
  }

  int fixedStates() {
    return states.columns();
  }

  /** New coordinates: first those that vanish on V, then those along it. */
  Matrix changeOfBasis(Algebra algebra) {
    return algebra.complement(states).beside(costates).adjoint();
  }

  /** The smaller model: the fixed states have become ports, and the idle ports are gone. */
  Model remainder(Model model, Matrix change, Algebra algebra) {
    int free = model.states() - fixedStates();
    Matrix whole = Matrix.blockDiagonal(change, Matrix.identity(model.ports()));
    Matrix system =
        algebra
            .solve(whole.adjoint(), algebra.multiply(whole, model.systemMatrix()).adjoint())
            .orElseThrow(LosslessSubspace::breakdown)
            .adjoint();
    Matrix idlePorts =
        algebra.multiply(whole, idle).block(free, 0, whole.rows() - free, idle.columns());
    if (idlePorts.columns() > idlePorts.rows()) {
      throw breakdown();
    }
    Matrix kept = Matrix.blockDiagonal(Matrix.identity(free), algebra.complement(idlePorts));
    return Model.ofSystemMatrix(algebra.multiply(kept.adjoint(), system, kept), free);
  }

  /** Directions in which VᵀY vanishes are dead ports and fix no state. */
  private static LosslessSubspace of(Matrix states, Matrix costates, Matrix idle, Algebra algebra) {
    Matrix energy = algebra.multiply(states.adjoint(), costates).hermitianPart();
    Matrix scaling = inverseRoot(energy, LOSSLESS * Math.max(energy.norm(), LOSSLESS), algebra);
    return new LosslessSubspace(
        algebra.multiply(states, scaling), algebra.multiply(costates, scaling), idle);
  }

  /** An X ≻ 0 with Xb = cᴴ: cᴴ(cb)⁺c, and the identity on the states that b does not reach. */
  private static Matrix storageOfPole(Matrix b, Matrix c, Algebra algebra) {
    Matrix identity = Matrix.identity(b.rows());
    if (b.columns() == 0) {
      return identity;
    }
    RealEquivalent real = RealEquivalent.of(new Model(identity, b, c, c.times(b)));
    Matrix input = real.from(b);
    Matrix output = real.from(c);
    Matrix residue = output.times(input).hermitianPart();
    Matrix scaling = inverseRoot(residue, LOSSLESS * Math.max(residue.norm(), LOSSLESS), algebra);
    Matrix reached = input.times(scaling);
    return real.back(
        algebra
            .gram(scaling.adjoint().times(output))
            .plus(algebra.gram(algebra.complement(reached).adjoint())));
  }

  /** The columns E·Λ^(−½) for the eigenvalues above the threshold. */
  private static Matrix inverseRoot(Matrix symmetric, double threshold, Algebra algebra) {
    SymmetricEigen eigen = algebra.backend().symmetricEigen(Algebra.finite(symmetric));
    double[] factors =
        eigen.values().stream()
            .filter(value -> value > threshold)
            .mapToDouble(value -> 1 / Math.sqrt(value))
            .toArray();
    int n = symmetric.rows();
    return Algebra.scaleColumns(
        eigen.vectors().block(0, n - factors.length, n, factors.length), factors);
  }

  private static Optional<Matrix> kernel(Matrix symmetric, double size, Algebra algebra) {
    if (symmetric.rows() == 0) {
      return Optional.empty();
    }
    SymmetricEigen eigen = algebra.backend().symmetricEigen(Algebra.finite(symmetric));
    int count = (int) eigen.values().stream().filter(value -> value <= LOSSLESS * size).count();
    return count == 0
        ? Optional.empty()
        : Optional.of(eigen.vectors().block(0, 0, symmetric.rows(), count));
  }

  /** The poles on the upper half of the axis; the cluster at zero has those just below as well. */
  private static List<List<Complex>> undampedClusters(List<Complex> poles, double size) {
    List<List<Complex>> clusters = new ArrayList<>();
    double previous = Double.NEGATIVE_INFINITY;
    for (Complex pole :
        poles.stream().sorted(Comparator.comparingDouble(Complex::imaginary)).toList()) {
      if (pole.real() >= -LOSSLESS * size && pole.imaginary() >= -SAME_POLE * size) {
        if (Math.max(pole.imaginary(), 0) - previous > SAME_POLE * size) {
          clusters.add(new ArrayList<>());
        }
        clusters.get(clusters.size() - 1).add(pole);
        previous = Math.max(pole.imaginary(), 0);
      }
    }
    return clusters;
  }

  private static UnreliableResultException breakdown() {
    return new UnreliableResultException("A lossless part of the model is defective");
  }
}
