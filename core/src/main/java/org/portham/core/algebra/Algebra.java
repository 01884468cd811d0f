package org.portham.core.algebra;

import static org.portham.core.algebra.Embedding.embed;
import static org.portham.core.algebra.Embedding.extract;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.api.UnreliableResultException;
import org.portham.api.spi.Context;
import org.portham.api.spi.LinearAlgebraProvider;

/** A back end's operations, extended to complex and empty matrices. */
public record Algebra(LinearAlgebraProvider backend) {

  /** Below this many multiplications a call to the back end costs more than it saves. */
  private static final long SMALL_PRODUCT = 4096;

  /** A diagonal entry this much smaller than the norm would cost a back end six digits. */
  private static final double GRADED = 1e6;

  private static final int LARGEST_FOR_JACOBI = 256;

  /** Up to this order Jacobi's method ends before a call to a back end has begun. */
  private static final int TINY = 8;

  /** The order of the real arithmetic that a matrix of this order takes. */
  public static int realOrder(int order, boolean real) {
    return real ? order : 2 * order;
  }

  /** The algebra of a computation. */
  public static Algebra of(Context context) {
    return new Algebra(context.backend());
  }

  public Matrix multiply(Matrix a, Matrix b) {
    if ((long) a.rows() * a.columns() * b.columns() <= SMALL_PRODUCT) {
      return a.times(b);
    }
    if (!a.isReal()) {
      Matrix first = multiply(a.realPart(), b);
      Matrix second = multiply(a.imaginaryPart(), b);
      return Matrix.complex(
          first.realPart().minus(second.imaginaryPart()),
          first.imaginaryPart().plus(second.realPart()));
    }
    return b.isReal()
        ? backend.multiply(a, b)
        : Matrix.complex(backend.multiply(a, b.realPart()), backend.multiply(a, b.imaginaryPart()));
  }

  public Matrix multiply(Matrix a, Matrix b, Matrix c) {
    return multiply(multiply(a, b), c);
  }

  /** AᴴA, exactly Hermitian. */
  public Matrix gram(Matrix a) {
    return multiply(a.adjoint(), a).hermitianPart();
  }

  /** A⁻¹B, or empty if A is singular or the result overflows. */
  public Optional<Matrix> solve(Matrix a, Matrix b) {
    if (isEmpty(b)) {
      return Optional.of(b);
    }
    if (a.isReal() && !b.isReal()) {
      int k = b.columns();
      return solve(a, b.realPart().beside(b.imaginaryPart()))
          .map(x -> Matrix.complex(x.block(0, 0, x.rows(), k), x.block(0, k, x.rows(), k)));
    }
    Optional<Matrix> solution =
        a.isReal()
            ? backend.solve(finite(a), finite(b))
            : backend.solve(embed(finite(a)), embed(finite(b))).map(Embedding::extract);
    return solution.filter(Matrix::isFinite);
  }

  /** B·U⁻¹ for an upper triangular U with a positive diagonal. */
  public Matrix divideByUpper(Matrix b, Matrix upper) {
    if (isEmpty(b)) {
      return b;
    }
    return b.isReal() && upper.isReal()
        ? backend.divideByUpper(b, upper)
        : extract(backend.divideByUpper(embed(b), embed(upper)));
  }

  /** The upper triangular U with UᴴU = A, or empty unless A is positive definite. */
  public Optional<Matrix> cholesky(Matrix hermitian) {
    if (isEmpty(hermitian)) {
      return Optional.of(hermitian);
    }
    if (!hermitian.isFinite()) {
      return Optional.empty();
    }
    return hermitian.isReal()
        ? backend.cholesky(hermitian)
        : backend.cholesky(embed(hermitian)).map(Algebra::extractUpper);
  }

  /** The Cholesky factor after the least shift that rounding can excuse, if one is needed. */
  public Optional<Matrix> nearlyCholesky(Matrix hermitian) {
    Optional<Matrix> factor = cholesky(hermitian);
    for (double shift = Rounding.EPSILON; factor.isEmpty() && shift < 1e-3; shift *= 30) {
      factor = cholesky(hermitian.plusIdentity(shift * hermitian.norm()));
    }
    return factor;
  }

  /** The Cholesky factor of ZᴴZ, by QR so that the condition number is not squared. */
  public Matrix triangularFactor(Matrix z) {
    Matrix r = backend.qr(finite(z.isReal() ? z : embed(z))).r();
    Matrix positive =
        Matrix.generate(
            r.rows(), r.columns(), (i, j) -> i > j ? 0 : Math.signum(r.real(i, i)) * r.real(i, j));
    return z.isReal() ? positive : extractUpper(positive);
  }

  /** For a real symmetric matrix, with the small eigenvalues accurate even if it is graded. */
  public LinearAlgebraProvider.SymmetricEigen gradedEigen(Matrix symmetric) {
    double smallest =
        IntStream.range(0, symmetric.rows())
            .mapToDouble(i -> Math.abs(symmetric.real(i, i)))
            .min()
            .orElseThrow();
    return finite(symmetric).rows() <= TINY || symmetric.norm() > GRADED * smallest
        ? new Jacobi(symmetric).solve()
        : backend.symmetricEigen(symmetric);
  }

  /** A unit eigenvector for the largest eigenvalue. */
  public Matrix highestEigenvector(Matrix hermitian) {
    // The shift spares a graded matrix the slow method, which its large eigenvalues do not need.
    return lowestEigenvector(hermitian.negate().plusIdentity(-hermitian.norm()));
  }

  /** The part of a Hermitian matrix on its negative eigenvalues. */
  public Matrix negativePart(Matrix hermitian) {
    if (!hermitian.isReal()) {
      return extract(negativePart(embed(hermitian)));
    }
    LinearAlgebraProvider.SymmetricEigen eigen = backend.symmetricEigen(finite(hermitian));
    double[] roots =
        eigen.values().stream().mapToDouble(value -> Math.sqrt(Math.max(0, -value))).toArray();
    return gram(scaleColumns(eigen.vectors(), roots).adjoint()).negate();
  }

  /**
   * The triangular change of basis with the same X = TᴴT as a real one; empty if that is singular.
   *
   * @param real false if the basis acts on an embedding, whose symmetry X is then averaged over
   */
  Optional<Matrix> triangularBasis(Matrix basis, boolean real) {
    return Optional.of(basis)
        .filter(Matrix::isFinite)
        .map(finite -> triangularFactor(real ? finite : Embedding.restrict(finite)))
        .filter(upper -> IntStream.range(0, upper.rows()).allMatch(i -> upper.real(i, i) > 0));
  }

  /** The spectral condition number of a square matrix. */
  public double condition(Matrix a) {
    if (isEmpty(a)) {
      return 1;
    }
    boolean triangular =
        IntStream.range(0, a.rows())
            .allMatch(j -> a.real(j, j) > 0 && a.block(j + 1, j, a.rows() - j - 1, 1).norm() == 0);
    Optional<Matrix> inverse =
        triangular
            ? Optional.of(divideByUpper(Matrix.identity(a.rows()), a))
            : solve(a, Matrix.identity(a.rows()));
    return spectralNorm(a) * inverse.map(this::spectralNorm).orElse(Double.POSITIVE_INFINITY);
  }

  /** An orthonormal basis of all that is orthogonal to these real, independent columns. */
  public Matrix complement(Matrix columns) {
    int n = columns.rows();
    int k = columns.columns();
    return k == 0
        ? Matrix.identity(n)
        : backend.qr(finite(columns).beside(Matrix.zeros(n, n - k))).q().block(0, k, n, n - k);
  }

  /**
   * An orthonormal basis of the right singular vectors whose values are at most the threshold, for
   * a matrix with at least as many rows as columns.
   */
  public Matrix nullSpace(Matrix a, double threshold) {
    LinearAlgebraProvider.Svd svd = backend.svd(finite(a.isReal() ? a : embed(a)));
    int order = svd.v().rows();
    int count = (int) svd.values().stream().filter(value -> value <= threshold).count();
    Matrix vectors = svd.v().block(0, order - count, order, count);
    return a.isReal() ? vectors : Vectors.dominant(Embedding.fromEmbedded(vectors), count / 2);
  }

  /** A unit eigenvector for the least eigenvalue. */
  public Matrix lowestEigenvector(Matrix hermitian) {
    return hermitian.rows() == 1 ? Matrix.scalar(1) : eigenvectors(hermitian).column(0);
  }

  /**
   * A unit eigenvector for each eigenvalue, the least first. Those of a multiple one may repeat.
   */
  public Matrix eigenvectors(Matrix hermitian) {
    Matrix real = hermitian.isReal() ? hermitian : embed(hermitian);
    Matrix vectors =
        (real.rows() <= LARGEST_FOR_JACOBI
                ? gradedEigen(real)
                : backend.symmetricEigen(finite(real)))
            .vectors();
    return hermitian.isReal()
        ? vectors
        : Embedding.fromEmbedded(
            Matrix.generate(real.rows(), hermitian.rows(), (i, j) -> vectors.real(i, 2 * j)));
  }

  public double lowestEigenvalue(Matrix hermitian) {
    List<Double> values =
        backend.symmetricEigenvalues(finite(hermitian.isReal() ? hermitian : embed(hermitian)));
    return values.get(0);
  }

  /** The Frobenius norm of AB for a thin A, without forming that product. */
  public double normOfProduct(Matrix a, Matrix b) {
    if (isEmpty(a)) {
      return 0;
    }
    return a.isReal()
        ? multiply(backend.qr(a).r(), b).norm()
        : multiply(backend.qr(embed(a)).r(), Embedding.interleave(b)).norm();
  }

  /** The eigenvalues and, if the matrix is complex, their conjugates as well. */
  public List<Complex> eigenvaluesAndConjugates(Matrix a) {
    return backend.eigenvalues(finite(a.isReal() ? a : embed(a)));
  }

  /** The eigenvalues alone. */
  public List<Complex> eigenvalues(Matrix a) {
    if (a.isReal()) {
      return eigenvaluesAndConjugates(a);
    }
    // Moved up the imaginary axis, they part from their conjugates.
    Complex lift = new Complex(0, 2 * a.norm());
    return eigenvaluesAndConjugates(a.plus(Matrix.identity(a.rows()).times(lift))).stream()
        .filter(value -> value.imaginary() > 0)
        .map(value -> value.minus(lift))
        .toList();
  }

  /** The largest singular value. */
  public double spectralNorm(Matrix a) {
    double size = a.norm();
    if (size == 0 || !Double.isFinite(size)) {
      return size;
    }
    return size * Math.sqrt(-lowestEigenvalue(gram(a.times(1 / size)).negate()));
  }

  /** diag(factors)·A. */
  public static Matrix scaleRows(double[] factors, Matrix a) {
    return a.scale(factors, ones(a.columns()));
  }

  /** A·diag(factors). */
  public static Matrix scaleColumns(Matrix a, double[] factors) {
    return a.scale(ones(a.rows()), factors);
  }

  /** The moduli of the entries. */
  public static Matrix moduli(Matrix a) {
    if (!a.isReal()) {
      return Matrix.generate(a.rows(), a.columns(), (i, j) -> a.get(i, j).abs());
    }
    double[] values = a.toColumnMajor();
    for (int k = 0; k < values.length; k++) {
      values[k] = Math.abs(values[k]);
    }
    return Matrix.ofColumnMajor(a.rows(), a.columns(), values);
  }

  /** The matrix, once it is known to be fit for a back end. */
  public static Matrix finite(Matrix a) {
    if (!a.isFinite()) {
      throw overflow();
    }
    return a;
  }

  public static UnreliableResultException overflow() {
    return new UnreliableResultException(
        "An intermediate result overflowed; rescale the model's units");
  }

  private static double[] ones(int length) {
    double[] ones = new double[length];
    Arrays.fill(ones, 1);
    return ones;
  }

  private static Matrix extractUpper(Matrix embedded) {
    Matrix upper = extract(embedded);
    return Matrix.complex(
        upper.realPart(),
        Matrix.generate(
            upper.rows(), upper.columns(), (i, j) -> i < j ? upper.imaginary(i, j) : 0));
  }

  private static boolean isEmpty(Matrix a) {
    return a.rows() == 0 || a.columns() == 0;
  }
}
