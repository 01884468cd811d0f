package org.portham.core.realization;

import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.portham.api.Certificate;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.Verification;
import org.portham.core.algebra.Algebra;
import org.portham.core.algebra.Vectors;
import org.portham.core.coordinates.PreparedModel;

/** Claim: T is invertible and maps the model to the realization, and X = TᴴT. */
record SimilarityCheck(PreparedModel prepared, Algebra algebra) {
  /**
   * T is rounded and may be a product of several ill-conditioned factors, so this is far above ε.
   */
  private static final double ALLOWED = 1e-9;

  Verification.Check of(Certificate certificate) {
    Model model = prepared.given();
    Matrix t = certificate.transformation();
    Model realized = certificate.realized();
    Matrix states = Matrix.identity(model.states());
    Matrix ports = Matrix.identity(model.ports());
    // The user's states each have their own unit; the working coordinates tell how large it is.
    Matrix working = prepared.working().transformation();
    double[] units =
        IntStream.range(0, model.states()).mapToDouble(j -> 1 / working.column(j).norm()).toArray();
    Matrix scaled = Algebra.scaleColumns(t, units);
    double error =
        DoubleStream.of(
                mismatch(t, Algebra.scaleColumns(model.a(), units), realized.a(), scaled),
                mismatch(t, model.b(), realized.b(), ports),
                mismatch(ports, Algebra.scaleColumns(model.c(), units), realized.c(), scaled),
                mismatch(
                    scaled.adjoint(), scaled, certificate.storage().scale(units, units), states))
            .max()
            .orElseThrow();
    // With no radius to spare, what rounding made negative has been cut off.
    boolean holds =
        error <= (certificate.radius() > 0 ? ALLOWED : TransferCheck.ALLOWED)
            && algebra.solve(t, Vectors.generic(t.rows())).isPresent();
    return new Verification.Check(
        "transformation",
        holds,
        String.format(
            Locale.ROOT,
            "T %s the model to the result with X = T'T (residual %.1e)",
            holds ? "maps" : "does not map",
            error));
  }

  /** ‖PQ − RS‖ relative to the size of the terms. */
  private double mismatch(Matrix p, Matrix q, Matrix r, Matrix s) {
    Matrix spread = Matrix.generate(q.columns(), 1, (i, j) -> 1 / Math.sqrt(q.columns()));
    Matrix size =
        Algebra.moduli(p)
            .times(Algebra.moduli(q).times(spread))
            .plus(Algebra.moduli(r).times(Algebra.moduli(s).times(spread)));
    return algebra.multiply(p, q).minus(algebra.multiply(r, s)).norm()
        / (size.norm() + Double.MIN_NORMAL);
  }
}
