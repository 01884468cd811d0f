package org.portham.core.radius;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.spi.Context;
import org.portham.core.algebra.Algebra;
import org.portham.core.algebra.ExtendedMatrix;
import org.portham.core.algebra.Vectors;
import org.portham.core.coordinates.PreparedModel;
import org.portham.core.response.FrequencyResponse;
import org.portham.core.response.Resolvent;

/**
 * Finds the {@link Oscillation} with the lowest bound at a frequency and scale, in O(n²) steps.
 *
 * <p>That bound is a least eigenvalue of a matrix of size ‖A‖², which would lose it. Written in the
 * force and the input, with x = G(w + Bu) and G = (iωI − A)⁻¹, its inverse is the largest singular
 * value of a map, and that is well determined.
 */
final class CriticalOscillations {
  private final Model model;
  private final Context context;
  private final Algebra algebra;
  private final FrequencyResponse response;
  private final Resolvent resolvent;
  private final Matrix into;
  private final Matrix outOf;
  private final Matrix intoAdjoint;
  private final Matrix outOfAdjoint;
  private @Nullable Frequency latest;

  /** GᴴCᴴ and T + Tᴴ at one frequency. */
  private record Frequency(double omega, Matrix costates, ExtendedMatrix popov) {}

  /** The inverse is that of the change to working coordinates. */
  CriticalOscillations(PreparedModel prepared, Matrix inverse, Context context) {
    this.model = prepared.given();
    this.context = context;
    algebra = Algebra.of(context);
    response = prepared.response();
    resolvent = response.resolvent();
    into = algebra.multiply(resolvent.into(), prepared.working().transformation());
    outOf = algebra.multiply(inverse, resolvent.outOf());
    intoAdjoint = into.adjoint();
    outOfAdjoint = outOf.adjoint();
  }

  /** At infinite frequency the states are at rest, and only D is left. */
  Oscillation atInfinity() {
    Matrix u = algebra.lowestEigenvector(model.d().hermitianPart());
    Matrix rest = Matrix.zeros(model.states(), 1);
    return new Oscillation(
        Double.POSITIVE_INFINITY, rest, u, rest, Vectors.inner(u, model.d().times(u)).real());
  }

  Oscillation at(double omega, double t) {
    return Double.isFinite(omega) ? from(omega, weakestDrive(omega, t)) : atInfinity();
  }

  /** The oscillation that the drive (w, u) keeps up. */
  Oscillation from(double omega, Matrix drive) {
    Matrix force = drive.block(0, 0, model.states(), 1);
    Matrix u = drive.block(model.states(), 0, model.ports(), 1);
    Matrix x = respond(omega, force.plus(model.b().times(u)));
    // Re uᴴ(Cx + Du) would lose a power that is far below the gain.
    Frequency at = frequency(omega);
    ExtendedMatrix input = ExtendedMatrix.of(u);
    double power =
        input.adjoint().times(at.popov).times(input).rounded().real(0, 0) / 2
            + Vectors.inner(at.costates.times(u), force).real();
    return new Oscillation(omega, x, u, force, power);
  }

  /** The search stays at one frequency for many steps, so the latest is kept. */
  private Frequency frequency(double omega) {
    if (latest == null || latest.omega != omega) {
      ExtendedMatrix transfer = response.extendedTransfer(new Complex(0, omega));
      latest =
          new Frequency(
              omega, respondAdjoint(omega, model.c().adjoint()), transfer.hermitianPart().times(2));
    }
    return latest;
  }

  Matrix weakestDrive(double omega, double t) {
    context.count(Context.Step.FREQUENCY_EVALUATION);
    int n = model.states();
    int m = model.ports();
    Matrix costates = frequency(omega).costates;

    // Completing the square, w = w′ − t·costates·u, leaves ‖w′‖² + uᴴ·weight·u.
    ExtendedMatrix weight =
        frequency(omega)
            .popov
            .minus(ExtendedMatrix.of(costates).gram().plusIdentity(1).times(t))
            .times(t);
    Matrix ofInput = costates.times(-t).above(Matrix.identity(m));
    Optional<ExtendedMatrix> factor = weight.hermitianPart().cholesky();
    if (factor.isEmpty()) {
      return ofInput.times(algebra.lowestEigenvector(weight.rounded()));
    }
    Matrix drives = ExtendedMatrix.of(ofInput).divideByUpper(factor.get()).rounded();
    Matrix inputs = drives.block(n, 0, m, m);
    Matrix pushes = drives.block(0, 0, n, m).plus(model.b().times(inputs));
    Matrix inputGram = algebra.gram(inputs);
    Matrix top =
        Lanczos.highestEigenvector(
            n + m,
            vector -> {
              Matrix ports = vector.block(n, 0, m, 1);
              Matrix back =
                  respondAdjoint(
                      omega, respond(omega, vector.block(0, 0, n, 1).plus(pushes.times(ports))));
              return back.above(
                  back.adjoint().times(pushes).adjoint().plus(inputGram.times(ports)));
            },
            algebra);
    return top.block(0, 0, n, 1)
        .above(Matrix.zeros(m, 1))
        .plus(drives.times(top.block(n, 0, m, 1)));
  }

  private Matrix respond(double omega, Matrix force) {
    return outOf.times(resolvent.solveReduced(new Complex(0, omega), into.times(force)));
  }

  private Matrix respondAdjoint(double omega, Matrix force) {
    return intoAdjoint.times(
        resolvent.solveReducedAdjoint(new Complex(0, omega), outOfAdjoint.times(force)));
  }
}
