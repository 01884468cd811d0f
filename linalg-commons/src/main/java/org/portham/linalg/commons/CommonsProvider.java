package org.portham.linalg.commons;

import static org.portham.linalg.commons.Matrices.fromCommons;
import static org.portham.linalg.commons.Matrices.toCommons;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.BlockRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.osgi.service.component.annotations.Component;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.api.spi.LinearAlgebraProvider;
import org.portham.api.spi.SchurForm;
import org.portham.linalg.schur.RealSchur;

/**
 * Commons Math for everything it does correctly. Its default thresholds are absolute and so are all
 * replaced, and it keeps its Schur form private, so that one is ours.
 */
@Component
public final class CommonsProvider implements LinearAlgebraProvider {

  @Override
  public String id() {
    return "commons";
  }

  @Override
  public String description() {
    return "Apache Commons Math, in pure Java";
  }

  @Override
  public int priority() {
    return 20;
  }

  @Override
  public Matrix multiply(Matrix a, Matrix b) {
    return fromCommons(new BlockRealMatrix(a.toRows()).multiply(new BlockRealMatrix(b.toRows())));
  }

  @Override
  public Optional<Matrix> solve(Matrix a, Matrix b) {
    DecompositionSolver lu = new LUDecomposition(toCommons(a), Double.MIN_VALUE).getSolver();
    return lu.isNonSingular() ? Optional.of(fromCommons(lu.solve(toCommons(b)))) : Optional.empty();
  }

  @Override
  public Matrix divideByUpper(Matrix b, Matrix upper) {
    RealMatrix lower = toCommons(upper.adjoint());
    double[][] rows = b.toRows();
    for (double[] row : rows) {
      MatrixUtils.solveLowerTriangularSystem(lower, new ArrayRealVector(row, false));
    }
    return Matrix.of(rows);
  }

  @Override
  public Optional<Matrix> cholesky(Matrix symmetric) {
    try {
      var cholesky = new CholeskyDecomposition(toCommons(symmetric), Double.POSITIVE_INFINITY, 0);
      return Optional.of(fromCommons(cholesky.getLT())).filter(Matrix::isFinite);
    } catch (NonPositiveDefiniteMatrixException indefinite) {
      return Optional.empty();
    }
  }

  @Override
  public Qr qr(Matrix a) {
    return ScaledQr.of(a);
  }

  @Override
  public Svd svd(Matrix a) {
    double scale = Matrices.scaleOf(a);
    var svd = new SingularValueDecomposition(toCommons(a.times(1 / scale)));
    return new Svd(
        fromCommons(svd.getU()),
        Arrays.stream(svd.getSingularValues()).mapToObj(value -> value * scale).toList(),
        fromCommons(svd.getV()));
  }

  @Override
  public SymmetricEigen symmetricEigen(Matrix symmetric) {
    return CheckedEigen.symmetric(symmetric).orElseGet(() -> diagonalOf(schur(symmetric)));
  }

  @Override
  public SchurForm schur(Matrix a) {
    return RealSchur.of(a);
  }

  @Override
  public Optional<SchurForm> reorder(SchurForm form, boolean[] leading) {
    return RealSchur.reorder(form, leading);
  }

  @Override
  public List<Complex> eigenvalues(Matrix a) {
    return CheckedEigen.values(a).orElseGet(() -> RealSchur.eigenvalues(a));
  }

  /** The Schur form of a symmetric matrix is diagonal up to rounding. */
  private static SymmetricEigen diagonalOf(SchurForm form) {
    double[] values = new double[form.t().rows()];
    Arrays.setAll(values, i -> form.t().real(i, i));
    return CheckedEigen.increasing(values, form.q());
  }
}
