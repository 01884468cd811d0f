package org.portham.core.realization;

import java.util.List;
import java.util.Locale;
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

  /** The same for one state's equation beside its own terms, so that no fast state hides it. */
  private static final double ALLOWED_IN_ROW = 1e-6;

  /** A difference, and the size of the terms in each of its rows. */
  private record Residual(Matrix difference, Matrix sizes) {
    double overall() {
      return difference.norm() / (sizes.norm() + Double.MIN_NORMAL);
    }

    double ofWorstRow() {
      Matrix rows = difference.adjoint();
      return IntStream.range(0, sizes.rows())
          .mapToDouble(i -> rows.column(i).norm() / (sizes.real(i, 0) + Double.MIN_NORMAL))
          .max()
          .orElse(0);
    }
  }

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
    List<Residual> residuals =
        List.of(
            residual(t, Algebra.scaleColumns(model.a(), units), realized.a(), scaled),
            residual(t, model.b(), realized.b(), ports),
            residual(ports, Algebra.scaleColumns(model.c(), units), realized.c(), scaled),
            residual(scaled.adjoint(), scaled, certificate.storage().scale(units, units), states));
    double error = residuals.stream().mapToDouble(Residual::overall).max().orElseThrow();
    double ofRows = residuals.get(0).ofWorstRow();
    boolean hasRadius = certificate.radius() > 0;
    // With no radius to spare, what rounding made negative has been cut off.
    boolean holds =
        (hasRadius ? error <= ALLOWED && ofRows <= ALLOWED_IN_ROW : error <= TransferCheck.ALLOWED)
            && algebra.solve(t, Vectors.generic(t.rows())).isPresent();
    return new Verification.Check(
        "transformation",
        holds,
        String.format(
            Locale.ROOT,
            "T %s the model to the result with X = T'T (residual %.1e)",
            holds ? "maps" : "does not map",
            hasRadius && ofRows > ALLOWED_IN_ROW ? ofRows : error));
  }

  /** Of PQ = RS. */
  private Residual residual(Matrix p, Matrix q, Matrix r, Matrix s) {
    Matrix spread = Matrix.generate(q.columns(), 1, (i, j) -> 1 / Math.sqrt(q.columns()));
    return new Residual(
        algebra.multiply(p, q).minus(algebra.multiply(r, s)),
        Algebra.moduli(p)
            .times(Algebra.moduli(q).times(spread))
            .plus(Algebra.moduli(r).times(Algebra.moduli(s).times(spread))));
  }
}
