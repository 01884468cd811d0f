package org.portham.linalg.ejml;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.hessenberg.HessenbergSimilarDecomposition_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.DecompositionInterface;
import org.osgi.service.component.annotations.Component;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.api.UnreliableResultException;
import org.portham.api.spi.LinearAlgebraProvider;
import org.portham.api.spi.SchurForm;
import org.portham.linalg.schur.RealSchur;

/**
 * EJML for everything it has; its Hessenberg form is taken on to the Schur form by our own code.
 */
@Component
public final class EjmlProvider implements LinearAlgebraProvider {

  @Override
  public String id() {
    return "ejml";
  }

  @Override
  public String description() {
    return "EJML, in pure Java";
  }

  @Override
  public int priority() {
    return 50;
  }

  @Override
  public Matrix multiply(Matrix a, Matrix b) {
    // A column-major array is the row-major transpose, so (AB)ᵀ = BᵀAᵀ needs no transposition.
    return fromTransposed(CommonOps_DDRM.mult(transposed(b), transposed(a), null));
  }

  @Override
  public Optional<Matrix> solve(Matrix a, Matrix b) {
    int n = a.rows();
    var lu = DecompositionFactory_DDRM.lu(n, n);
    decompose(lu, toEjml(a), "LU factorization");
    DMatrixRMaj upper = lu.getUpper(null);
    // EJML's own test for singularity is absolute, and so fails at small scales.
    if (IntStream.range(0, n).anyMatch(i -> upper.get(i, i) == 0)) {
      return Optional.empty();
    }
    int[] pivots = lu.getRowPivotV(null);
    double[] lower = lu.getLower(null).data;
    double[] solution = new double[n * b.columns()];
    double[] column = new double[n];
    for (int j = 0; j < b.columns(); j++) {
      for (int i = 0; i < n; i++) {
        column[i] = b.real(pivots[i], j);
      }
      TriangularSolver_DDRM.solveL(lower, column, n);
      TriangularSolver_DDRM.solveU(upper.data, column, n);
      System.arraycopy(column, 0, solution, j * n, n);
    }
    return Optional.of(Matrix.ofColumnMajor(n, b.columns(), solution));
  }

  @Override
  public Matrix divideByUpper(Matrix b, Matrix upper) {
    double[] lower = upper.toColumnMajor();
    double[][] rows = b.toRows();
    for (double[] row : rows) {
      TriangularSolver_DDRM.solveL(lower, row, row.length);
    }
    return Matrix.of(rows);
  }

  @Override
  public Optional<Matrix> cholesky(Matrix symmetric) {
    var cholesky = DecompositionFactory_DDRM.chol(symmetric.rows(), true);
    return cholesky.decompose(transposed(symmetric))
        ? Optional.of(fromTransposed(cholesky.getT(null))).filter(Matrix::isFinite)
        : Optional.empty();
  }

  @Override
  public Qr qr(Matrix a) {
    var qr = DecompositionFactory_DDRM.qr(a.rows(), a.columns());
    // False only reports a zero column, and the factors are still right.
    qr.decompose(toEjml(a));
    return new Qr(fromEjml(qr.getQ(null, true)), fromEjml(qr.getR(null, true)));
  }

  @Override
  public Svd svd(Matrix a) {
    double scale = scaleOf(a);
    var svd = DecompositionFactory_DDRM.svd(a.rows(), a.columns(), true, true, true);
    decompose(svd, toEjml(a.times(1 / scale)), "singular value decomposition");
    DMatrixRMaj u = svd.getU(null, false);
    DMatrixRMaj w = svd.getW(null);
    DMatrixRMaj v = svd.getV(null, false);
    SingularOps_DDRM.descendingOrder(u, false, w, v, false);
    return new Svd(
        fromEjml(u),
        IntStream.range(0, w.numRows).mapToObj(i -> w.get(i, i) * scale).toList(),
        fromEjml(v));
  }

  @Override
  public SymmetricEigen symmetricEigen(Matrix symmetric) {
    return symmetricEigen(symmetric, true);
  }

  @Override
  public List<Double> symmetricEigenvalues(Matrix symmetric) {
    return symmetricEigen(symmetric, false).values();
  }

  private static SymmetricEigen symmetricEigen(Matrix symmetric, boolean wantVectors) {
    int n = symmetric.rows();
    double scale = scaleOf(symmetric);
    var eigen = DecompositionFactory_DDRM.eig(n, wantVectors, true);
    decompose(eigen, transposed(symmetric.times(1 / scale)), "symmetric eigenvalue iteration");
    List<Integer> order =
        IntStream.range(0, n)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> eigen.getEigenvalue(i).real))
            .toList();
    List<DMatrixRMaj> vectors =
        wantVectors ? order.stream().map(eigen::getEigenVector).toList() : List.of();
    return new SymmetricEigen(
        order.stream().map(i -> eigen.getEigenvalue(i).real * scale).toList(),
        Matrix.generate(n, vectors.size(), (i, j) -> vectors.get(j).get(i)));
  }

  @Override
  public SchurForm schur(Matrix a) {
    var hessenberg = hessenberg(a);
    return RealSchur.ofHessenberg(fromEjml(hessenberg.getQ(null)), fromEjml(hessenberg.getH(null)));
  }

  @Override
  public Optional<SchurForm> reorder(SchurForm form, boolean[] leading) {
    return RealSchur.reorder(form, leading);
  }

  @Override
  public List<Complex> eigenvalues(Matrix a) {
    return RealSchur.eigenvaluesOfHessenberg(fromEjml(hessenberg(a).getH(null)));
  }

  private static HessenbergSimilarDecomposition_DDRM hessenberg(Matrix a) {
    var hessenberg = new HessenbergSimilarDecomposition_DDRM(a.rows());
    decompose(hessenberg, toEjml(a), "Hessenberg reduction");
    return hessenberg;
  }

  private static void decompose(
      DecompositionInterface<DMatrixRMaj> method, DMatrixRMaj a, String name) {
    if (!method.decompose(a)) {
      throw new UnreliableResultException("EJML's " + name + " failed");
    }
  }

  /** A power of two near the norm. EJML's iterations square entries without guarding the range. */
  private static double scaleOf(Matrix a) {
    double norm = a.norm();
    return norm == 0 ? 1 : Math.scalb(1.0, Math.getExponent(norm));
  }

  private static DMatrixRMaj toEjml(Matrix a) {
    return transposed(a.adjoint());
  }

  private static Matrix fromEjml(DMatrixRMaj a) {
    return fromTransposed(a).adjoint();
  }

  private static DMatrixRMaj transposed(Matrix a) {
    return DMatrixRMaj.wrap(a.columns(), a.rows(), a.toColumnMajor());
  }

  private static Matrix fromTransposed(DMatrixRMaj a) {
    return Matrix.generate(a.numCols, a.numRows, (i, j) -> a.unsafe_get(j, i));
  }
}
