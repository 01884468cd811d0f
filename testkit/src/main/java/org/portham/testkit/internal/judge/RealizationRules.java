package org.portham.testkit.internal.judge;

import static org.portham.testkit.internal.judge.Judge.PROMISE;
import static org.portham.testkit.internal.judge.Judge.ROUNDINGS;
import static org.portham.testkit.internal.judge.Judge.faultIf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.portham.api.Complex;
import org.portham.api.Description;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.PortHamiltonian;
import org.portham.api.Realization;
import org.portham.testkit.internal.precise.Pencil;
import org.portham.testkit.internal.precise.Response;
import org.portham.testkit.internal.precise.WideMatrix;

/** The claim that a form is port-Hamiltonian, has its radius and responds as the system does. */
final class RealizationRules {
  /** A reported error comes from other frequencies, so it may be lower by this factor. */
  private static final double UNDERSTATEMENT = 100;

  private final Pencil pencil;
  private final List<Double> frequencies;

  RealizationRules(Pencil pencil, List<Double> frequencies) {
    this.pencil = pencil;
    this.frequencies = frequencies;
  }

  Optional<String> faultIn(Realization result) {
    return faultInStructure(result.form(), result.certificate().realized())
        .or(() -> faultInRadius(result))
        .or(() -> faultInResponse(result));
  }

  private static Optional<String> faultInStructure(PortHamiltonian form, Model realized) {
    List<String> faults = new ArrayList<>(form.symmetryFaults(0));
    if (!form.isNormalized()) {
      faults.add("Q is not I");
    }
    if (!form.toModel().isReal() || !realized.isReal()) {
      faults.add("it is not real");
    }
    Matrix gap = realized.systemMatrix().minus(form.toModel().systemMatrix());
    double[] roundings = rowRoundings(form);
    for (int i = 0; i < roundings.length; i++) {
      if (gap.block(i, 0, 1, roundings.length).norm() > roundings[i]) {
        faults.add("row " + (i + 1) + " of A, B, C, D is not that of the form");
        break;
      }
    }
    return faultIf(!faults.isEmpty(), "structure: %s", String.join("; ", faults));
  }

  private static Optional<String> faultInRadius(Realization result) {
    double radius = result.radius();
    double most = result.certificate().bracket().upper() / 2;
    Matrix dissipation = result.form().dissipation();
    Matrix lift =
        radius > 0
            ? Matrix.identity(dissipation.rows()).times(-(1 - PROMISE) * radius)
            : Matrix.diagonal(rowRoundings(result.form()));
    return faultIf(
            !WideMatrix.of(dissipation).plus(WideMatrix.of(lift)).isPositiveDefinite(),
            "dissipation: it does not reach the radius %s",
            radius)
        .or(
            () ->
                faultIf(
                    radius > (1 + PROMISE) * most,
                    "dissipation: the radius %s exceeds xiUpper/2 = %s",
                    radius,
                    most));
  }

  /** For each state and port, what rounding can do to the entries of its own row and column. */
  private static double[] rowRoundings(PortHamiltonian form) {
    Matrix system = form.toModel().systemMatrix();
    Matrix transposed = system.adjoint();
    double[] roundings = new double[system.rows()];
    Arrays.setAll(
        roundings,
        i ->
            ROUNDINGS * Pencil.ROUNDING * (system.column(i).norm() + transposed.column(i).norm())
                // A state that nothing touches has a row of zeros, which is semidefinite.
                + Math.sqrt(Double.MIN_NORMAL));
    return roundings;
  }

  private Optional<String> faultInResponse(Realization result) {
    Pencil realized = Pencil.of(new Description.Structured(result.form(), Optional.empty()));
    double worst = 0;
    double where = 0;
    for (double omega : frequencies) {
      double error = errorBeyondRounding(realized, new Complex(0, omega));
      if (!(error <= worst)) {
        worst = error;
        where = omega;
      }
    }
    String found =
        "off by %s of the gain at %s rad/s, and transferError is %s"
            .formatted((float) worst, where, (float) result.transferError());
    if (!(worst <= PROMISE)) {
      return Optional.of("response: " + found);
    }
    // An error that far below the promise misleads no one, whatever is reported.
    double reported = Math.max(result.transferError(), PROMISE / (UNDERSTATEMENT * UNDERSTATEMENT));
    return faultIf(!(worst <= UNDERSTATEMENT * reported), "transferError: %s", found);
  }

  private double errorBeyondRounding(Pencil realized, Complex s) {
    Optional<Response> given = pencil.responseAt(s);
    // Where rounding can change the response wholly, as beside a rigid-body mode, any will do.
    if (given.isEmpty() || ROUNDINGS * given.get().rounding().norm() >= given.get().gain()) {
      return 0;
    }
    double error =
        realized
            .valueAt(s)
            .map(value -> value.plus(given.get().value().negate()).rounded().norm())
            .orElse(Double.POSITIVE_INFINITY);
    return (error - ROUNDINGS * given.get().rounding().norm()) / given.get().gain();
  }
}
