package org.portham.solvers.sdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.portham.api.Matrix;
import org.portham.api.spi.LinearAlgebraProvider.Qr;
import org.portham.core.algebra.Algebra;

/**
 * The Newton step (E, Δξ) for X = I + E, as a least-squares problem.
 *
 * <p>Let pᵢ be the eigenvectors of the slack S over the roots of their eigenvalues, with state
 * parts fᵢ, and gᵢ the state part of (𝒮 − ξ/2)pᵢ. The scaled change of S has the entries fᵢᵀEgⱼ +
 * gᵢᵀEfⱼ − δᵢⱼΔξ/sᵢ, and should be the identity. The normal equations are sums of Kronecker
 * products, formed in O(n⁴) and not O(n⁶). But the rows of two nearly null vectors are so large
 * that their squares would erase the rest, so those few are kept apart and solved by QR.
 */
final class NewtonSystem {

  /** A vector whose ‖f‖·‖g‖ exceeds this is nearly null. Its square leaves nine digits. */
  private static final double HEAVY = 3e3;

  /** Keeps the equations definite in Δξ, which is measured in units of the least slack. */
  private static final double LEVEL_DAMPING = 1e-4;

  private final Algebra algebra;
  private final double mu;
  private final double[] slacks;
  private final int n;
  private final SymmetricBasis basis;
  private final int unknowns;
  private final Matrix f;
  private final Matrix g;
  private final int[] heavy;
  private final double[] isLight;

  NewtonSystem(Iterate point, double mu, Algebra algebra) {
    this.algebra = algebra;
    this.mu = mu;
    slacks = point.slacks(mu);
    n = point.states();
    basis = new SymmetricBasis(n, !point.coordinates().model().isReal());
    unknowns = basis.size() + 1;
    Matrix p =
        Algebra.scaleColumns(
            point.eigen().vectors(),
            Arrays.stream(slacks).map(slack -> 1 / Math.sqrt(slack)).toArray());
    f = p.block(0, 0, n, p.columns());
    g =
        algebra.multiply(
            point.system().plusIdentity(-(point.level() - slacks[0]) / 2).block(0, 0, n, p.rows()),
            p);
    heavy =
        IntStream.range(0, slacks.length)
            .filter(i -> f.column(i).norm() * g.column(i).norm() > HEAVY)
            .toArray();
    isLight =
        IntStream.range(0, slacks.length)
            .mapToDouble(i -> Arrays.binarySearch(heavy, i) < 0 ? 1 : 0)
            .toArray();
  }

  /** E; empty if rounding has made the equations indefinite. */
  Optional<Matrix> solve() {
    if (n == 0) {
      return Optional.empty();
    }
    return algebra
        .nearlyCholesky(lightMatrix())
        .map(
            upper -> {
              // In z = U·step, the light rows ask for z = target.
              Matrix target = algebra.divideByUpper(lightGradient().adjoint(), upper).adjoint();
              return basis.combine(
                  solveUpper(upper, heavy.length == 0 ? target : withHeavyRows(upper, target)));
            })
        .filter(Matrix::isFinite);
  }

  /** Minimises ‖z − target‖² + ‖Yz − b‖² within the row space of Y. */
  private Matrix withHeavyRows(Matrix upper, Matrix target) {
    List<double[]> rows = new ArrayList<>();
    List<Double> wanted = new ArrayList<>();
    for (int i : heavy) {
      for (int j : heavy) {
        if (i <= j) {
          double[] row = new double[unknowns];
          Matrix pair =
              f.column(i)
                  .times(g.column(j).adjoint())
                  .plus(g.column(i).times(f.column(j).adjoint()));
          basis.project(pair.times(i == j ? 1 : Math.sqrt(2)).toColumnMajor(), row, 0);
          row[unknowns - 1] = i == j ? -slacks[0] / slacks[i] : 0;
          rows.add(row);
          wanted.add(i == j ? 1.0 : 0.0);
        }
      }
    }
    Matrix y = algebra.divideByUpper(Matrix.of(rows.toArray(double[][]::new)), upper);
    Qr space = algebra.backend().qr(Algebra.finite(y.adjoint()));
    int rank = space.r().rows();
    Matrix along = space.q().adjoint().times(target);
    Qr stacked = algebra.backend().qr(space.r().adjoint().above(Matrix.identity(rank)));
    Matrix right = Matrix.generate(wanted.size(), 1, (i, j) -> wanted.get(i)).above(along);
    return target.plus(
        space.q().times(solveUpper(stacked.r(), stacked.q().adjoint().times(right)).minus(along)));
  }

  /** The normal matrix of all rows with a light vector, plus I for the curvature in X itself. */
  private Matrix lightMatrix() {
    double[] isAny = Arrays.stream(isLight).map(light -> 2 - light).toArray();
    Matrix[] left = {
      weighted(g, isLight, f),
      weighted(g, isLight, g),
      weighted(f, isLight, f),
      weighted(g, isAny, f)
    };
    Matrix[] right = {
      weighted(g, isAny, f), weighted(f, isAny, f), weighted(g, isAny, g), weighted(g, isLight, f)
    };
    double[][][] leftColumns =
        Arrays.stream(left).map(matrix -> matrix.adjoint().toRows()).toArray(double[][][]::new);
    double[] normal = new double[unknowns * unknowns];
    double[] image = new double[n * n];
    double[] column = new double[n];
    for (int k = 0; k < basis.size(); k++) {
      // The element's image is the sum of left·element·right over the four terms.
      for (int j = 0; j < n; j++) {
        Arrays.fill(column, 0);
        for (SymmetricBasis.Entry entry : basis.element(k)) {
          for (int term = 0; term < left.length; term++) {
            addMultiple(
                column,
                entry.weight() * right[term].real(entry.column(), j),
                leftColumns[term][entry.row()]);
          }
        }
        System.arraycopy(column, 0, image, j * n, n);
      }
      basis.project(image, normal, k * unknowns);
      normal[k + k * unknowns] += 1;
    }
    double[] ofLevel =
        IntStream.range(0, slacks.length)
            .mapToDouble(i -> isLight[i] * slacks[0] / slacks[i])
            .toArray();
    int last = (unknowns - 1) * unknowns;
    basis.project(weighted(g, ofLevel, f).times(-2).toColumnMajor(), normal, last);
    for (int k = 0; k < basis.size(); k++) {
      normal[unknowns - 1 + k * unknowns] = normal[last + k];
    }
    normal[normal.length - 1] =
        LEVEL_DAMPING + Arrays.stream(ofLevel).map(value -> value * value).sum();
    return Matrix.ofColumnMajor(unknowns, unknowns, normal);
  }

  private Matrix lightGradient() {
    double[] gradient = new double[unknowns];
    basis.project(weighted(g, isLight, f).times(2).plusIdentity(-1).toColumnMajor(), gradient, 0);
    gradient[unknowns - 1] =
        slacks[0]
            * (1 / mu
                - IntStream.range(0, slacks.length).mapToDouble(i -> isLight[i] / slacks[i]).sum());
    return Matrix.ofColumnMajor(unknowns, 1, gradient);
  }

  private Matrix weighted(Matrix a, double[] weights, Matrix b) {
    return algebra.multiply(Algebra.scaleColumns(a, weights), b.adjoint());
  }

  private static void addMultiple(double[] sum, double factor, double[] values) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * values[i];
    }
  }

  private static Matrix solveUpper(Matrix upper, Matrix right) {
    double[] x = right.toColumnMajor();
    for (int j = x.length - 1; j >= 0; j--) {
      x[j] /= upper.real(j, j);
      for (int i = 0; i < j; i++) {
        x[i] -= upper.real(i, j) * x[j];
      }
    }
    return Matrix.ofColumnMajor(x.length, 1, x);
  }
}
