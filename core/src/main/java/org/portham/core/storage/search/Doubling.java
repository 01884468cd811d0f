package org.portham.core.storage.search;

import static org.portham.core.algebra.Rounding.EPSILON;

import java.util.Optional;
import org.portham.api.spi.Context;
import org.portham.core.algebra.ExtendedMatrix;
import org.portham.core.algebra.Rounding;

/**
 * A storage matrix of a strictly passive model by the doubling algorithm, in extended precision.
 *
 * <p>The Cayley transform keeps X and gives the Riccati equation X = H + FᴴX(I − GX)⁻¹F. It divides
 * by T(σ) + T(σ)ᴴ and not by D + Dᴴ, so D may be zero. Each step doubles the time over which energy
 * is counted: H grows to the least solution and G to the inverse of the greatest, and a loss of
 * definiteness shows that the model is not passive. The result is their geometric mean.
 *
 * <p>It takes 30 to 70 steps of about 10n³ multiplications, and needs no eigenvalues.
 */
record Doubling(Context context) {
  /** The time reached after so many steps resolves every damping that the precision can hold. */
  private static final int MOST_STEPS = 110;

  /** Newton's iteration for a polar factor, scaled, takes at most nine steps for 16 digits. */
  private static final int MOST_POLAR_STEPS = 20;

  private record Iterate(ExtendedMatrix f, ExtendedMatrix g, ExtendedMatrix h) {}

  /**
   * The triangular factor of X; empty if the relaxed model is not strictly passive.
   *
   * @param definiteness the multiple of I that is added to H and G, which keeps them definite
   */
  Optional<ExtendedMatrix> factor(
      ExtendedCoordinates model, Relaxation relaxation, double definiteness) {
    context.count(Context.Step.RICCATI_SOLVE);
    Optional<Iterate> iterate = start(model, relaxation, definiteness);
    for (int step = 0; step < MOST_STEPS && iterate.isPresent(); step++) {
      context.progress("searching in extended precision");
      Iterate current = iterate.get();
      // What is still to come is of the size of F², relative to the smaller of G and H.
      double rest = current.f.norm();
      if (rest * rest * (1 + current.g.norm() + current.h.norm()) < EPSILON * definiteness) {
        return geometricMean(current.h, current.g);
      }
      iterate = doubled(current);
    }
    return Optional.empty();
  }

  private static Optional<Iterate> start(
      ExtendedCoordinates model, Relaxation relaxation, double definiteness) {
    int n = model.states();
    int m = model.ports();
    ExtendedMatrix system = model.system();
    double root = Math.sqrt(2 * relaxation.centre());
    ExtendedMatrix b = system.block(0, n, n, m).times(-1);
    ExtendedMatrix c = system.block(n, 0, m, n);
    ExtendedMatrix d = system.block(n, n, m, m).plus(ExtendedMatrix.of(relaxation.ports()));
    Optional<ExtendedMatrix> resolvent =
        system
            .block(0, 0, n, n)
            .plusIdentity(relaxation.damping())
            .plusIdentity(relaxation.centre())
            .solve(ExtendedMatrix.identity(n));
    return resolvent.flatMap(
        k -> {
          ExtendedMatrix step = contracted(k.times(root * root).plusIdentity(-1), relaxation);
          ExtendedMatrix input = contracted(k.times(b).times(root), relaxation);
          ExtendedMatrix output = c.times(k).times(root);
          return d.plus(c.times(k).times(b))
              .hermitianPart()
              .times(2)
              .cholesky()
              .map(
                  r -> {
                    ExtendedMatrix in = r.solveAdjointUpper(input.adjoint());
                    ExtendedMatrix out = r.solveAdjointUpper(output);
                    return new Iterate(
                        step.minus(in.adjoint().times(out)),
                        in.gram().plusIdentity(definiteness),
                        out.gram().plusIdentity(definiteness));
                  });
        });
  }

  /** (1 − η)·M, where 1 − η would round to one. */
  private static ExtendedMatrix contracted(ExtendedMatrix matrix, Relaxation relaxation) {
    return matrix.minus(matrix.times(relaxation.contraction()));
  }

  /** With ZᴴZ = H(I − GH)⁻¹, so that every update of G and H is a sum of squares. */
  private static Optional<Iterate> doubled(Iterate at) {
    return at.h
        .hermitianPart()
        .cholesky()
        .flatMap(
            l ->
                l.times(l.times(at.g).adjoint())
                    .hermitianPart()
                    .times(-1)
                    .plusIdentity(1)
                    .cholesky()
                    .map(u -> u.solveAdjointUpper(l)))
        .map(
            z -> {
              ExtendedMatrix carried = at.g.times(at.f.adjoint());
              ExtendedMatrix v = z.times(at.f);
              ExtendedMatrix w = z.times(carried);
              return new Iterate(
                  at.f.times(at.f).plus(w.adjoint().times(v)),
                  at.g.plus(at.f.times(carried)).plus(w.gram()).hermitianPart(),
                  at.h.plus(v.gram()));
            });
  }

  /** With H = LᴴL, G = MᴴM and the polar factor U of MLᴴ, the mean of H and G⁻¹ is M⁻¹UL. */
  private static Optional<ExtendedMatrix> geometricMean(ExtendedMatrix h, ExtendedMatrix g) {
    Optional<ExtendedMatrix> ofG = g.hermitianPart().cholesky();
    return h.hermitianPart()
        .cholesky()
        .flatMap(
            l ->
                ofG.flatMap(
                    m -> polarFactor(m.times(l.adjoint())).flatMap(u -> m.solve(u.times(l)))))
        .flatMap(mean -> mean.hermitianPart().cholesky());
  }

  private static Optional<ExtendedMatrix> polarFactor(ExtendedMatrix a) {
    ExtendedMatrix u = a;
    for (int step = 0; step < MOST_POLAR_STEPS; step++) {
      Optional<ExtendedMatrix> inverse = u.solve(ExtendedMatrix.identity(a.rows()));
      if (inverse.isEmpty()) {
        break;
      }
      // A power of two, so that the last steps are not scaled at all and converge quadratically.
      double scale = Rounding.nearestPowerOfTwo(Math.sqrt(inverse.get().norm() / u.norm()));
      ExtendedMatrix next = u.times(scale / 2).plus(inverse.get().adjoint().times(0.5 / scale));
      if (next.minus(u).norm() < EPSILON) {
        return Optional.of(next);
      }
      u = next;
    }
    return Optional.empty();
  }
}
