package org.portham.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.api.spi.LinearAlgebraProvider;
import org.portham.api.spi.SchurForm;

/** What every {@link LinearAlgebraProvider} must do, judged by residuals at several scales. */
public abstract class LinearAlgebraContract {

  /** Backward stability allows a small multiple of n·ε; the largest order here is 150. */
  private static final double RESIDUAL = 2e-13;

  protected LinearAlgebraContract() {}

  protected abstract LinearAlgebraProvider provider();

  @Test
  public void isAvailableAndNamed() {
    assertEquals(Optional.empty(), provider().whyUnavailable());
    assertTrue(provider().id().matches("[a-z][a-z0-9-]*"), provider().id());
  }

  @TestFactory
  public Stream<DynamicTest> multiplies() {
    return onRectangles(
        a -> {
          Matrix b = RandomMatrices.real(2).gaussian(a.columns(), 3);
          assertClose(a.times(b), provider().multiply(a, b), a.norm() * b.norm());
        });
  }

  @TestFactory
  public Stream<DynamicTest> solvesWithTheFactorsItFinds() {
    return onSquares(
        any -> {
          Matrix a = any.plusIdentity(any.norm() == 0 ? 1 : 0.01 * any.norm());
          Matrix b = RandomMatrices.real(2).gaussian(a.rows(), 3);
          Matrix x = provider().solve(a, b).orElseThrow();
          assertClose(b, a.times(x), a.norm() * x.norm());
          Matrix positive =
              a.adjoint().times(a).hermitianPart().plusIdentity(1e-6 * a.norm() * a.norm());
          Matrix upper = provider().cholesky(positive).orElseThrow();
          assertUpper(upper);
          assertClose(positive, upper.adjoint().times(upper), positive.norm());
          Matrix quotient = provider().divideByUpper(b.adjoint(), upper);
          assertClose(b.adjoint(), quotient.times(upper), quotient.norm() * upper.norm());
        });
  }

  @Test
  public void reportsSingularAndIndefiniteMatrices() {
    Matrix singular = Matrix.of(new double[] {1, 2}, new double[] {2, 4});
    assertEquals(Optional.empty(), provider().solve(singular, Matrix.identity(2)));
    assertEquals(Optional.empty(), provider().cholesky(singular));
    assertEquals(Optional.empty(), provider().cholesky(Matrix.diagonal(1e20, -1e-20)));
    assertTrue(provider().cholesky(Matrix.diagonal(1e20, 1e-20)).isPresent());
    assertTrue(provider().solve(Matrix.diagonal(1e20, 1e-20), Matrix.identity(2)).isPresent());
  }

  @TestFactory
  public Stream<DynamicTest> factorsQr() {
    return onRectangles(
        a -> {
          LinearAlgebraProvider.Qr qr = provider().qr(a);
          assertEquals(Math.min(a.rows(), a.columns()), qr.q().columns());
          assertOrthonormal(qr.q());
          assertUpper(qr.r());
          assertClose(a, qr.q().times(qr.r()), a.norm());
        });
  }

  @TestFactory
  public Stream<DynamicTest> findsSingularValues() {
    return onRectangles(
        a -> {
          LinearAlgebraProvider.Svd svd = provider().svd(a);
          assertEquals(Math.min(a.rows(), a.columns()), svd.values().size());
          assertEquals(
              svd.values().stream().map(Math::abs).sorted(Comparator.reverseOrder()).toList(),
              svd.values().stream().map(value -> value + 0.0).toList());
          assertOrthonormal(svd.u());
          assertOrthonormal(svd.v());
          assertClose(a, svd.u().times(diagonal(svd.values())).times(svd.v().adjoint()), a.norm());
        });
  }

  @TestFactory
  public Stream<DynamicTest> diagonalizesSymmetricMatrices() {
    return onSquares(
        any -> {
          Matrix a = any.hermitianPart();
          LinearAlgebraProvider.SymmetricEigen eigen = provider().symmetricEigen(a);
          for (int i = 1; i < a.rows(); i++) {
            assertTrue(eigen.values().get(i - 1) <= eigen.values().get(i), "eigenvalues increase");
          }
          assertOrthonormal(eigen.vectors());
          assertClose(
              a.times(eigen.vectors()), eigen.vectors().times(diagonal(eigen.values())), a.norm());
          assertClose(
              diagonal(eigen.values()), diagonal(provider().symmetricEigenvalues(a)), a.norm());
        });
  }

  @TestFactory
  public Stream<DynamicTest> findsAndReordersTheSchurForm() {
    return onSquares(
        a -> {
          SchurForm form = provider().schur(a);
          assertSchurFormOf(a, form);
          // Well away from zero, where rounding scatters the eigenvalues of singular matrices.
          double divide = -0.013 * a.norm() / Math.sqrt(a.rows());
          List<Complex> values = form.eigenvalues();
          boolean[] left = new boolean[a.rows()];
          int count = 0;
          for (int i = 0; i < left.length; i++) {
            left[i] = values.get(i).real() < divide;
            count += left[i] ? 1 : 0;
          }
          SchurForm ordered = provider().reorder(form, left).orElseThrow();
          assertSchurFormOf(a, ordered);
          for (int i = 0; i < left.length; i++) {
            assertEquals(i < count, ordered.t().real(i, i) < divide, "side of eigenvalue " + i);
          }
        });
  }

  @TestFactory
  public Stream<DynamicTest> findsEigenvaluesWhosePowerSumsAreTheTraces() {
    return onSquares(
        a -> {
          double norm = a.norm() == 0 ? 1 : a.norm();
          List<Complex> values =
              provider().eigenvalues(a).stream().map(value -> value.times(1 / norm)).toList();
          assertEquals(a.rows(), values.size());
          Matrix power = Matrix.identity(a.rows());
          List<Complex> powers = new ArrayList<>(values);
          for (int exponent = 1; exponent <= 4; exponent++) {
            power = power.times(a.times(1 / norm));
            double difference = 0;
            for (int i = 0; i < a.rows(); i++) {
              difference += power.real(i, i) - powers.get(i).real();
              powers.set(i, powers.get(i).times(values.get(i)));
            }
            assertEquals(0, difference, RESIDUAL, "trace of power " + exponent);
          }
        });
  }

  private static Stream<DynamicTest> onSquares(Consumer<Matrix> check) {
    return atEveryScale(squares(), check);
  }

  private static Stream<DynamicTest> onRectangles(Consumer<Matrix> check) {
    RandomMatrices random = RandomMatrices.real(3);
    Stream<Matrix> oblong =
        Stream.of(
            random.gaussian(9, 4),
            random.gaussian(4, 9),
            random.gaussian(5, 1),
            random.gaussian(1, 5),
            Matrix.zeros(4, 2));
    return atEveryScale(Stream.concat(squares(), oblong), check);
  }

  private static Stream<Matrix> squares() {
    RandomMatrices random = RandomMatrices.real(1);
    Matrix f = random.gaussian(10, 10);
    Matrix g = random.gaussian(10, 10).hermitianPart();
    Matrix twin = random.gaussian(6, 6);
    Matrix graded = Matrix.diagonal(1, 1e-3, 1e-6, 1e-9, 1e-12, 1e-15);
    return Stream.of(
        Matrix.scalar(-2),
        random.gaussian(2, 2),
        random.gaussian(3, 3),
        random.gaussian(25, 25),
        random.gaussian(150, 150),
        Matrix.zeros(4, 4),
        Matrix.identity(5),
        Matrix.generate(8, 8, (i, j) -> 1),
        Matrix.generate(6, 6, (i, j) -> i == (j + 1) % 6 ? 1 : 0),
        Matrix.generate(5, 5, (i, j) -> i == j ? -1 : i == j + 1 ? 1 : 0),
        Matrix.generate(4, 4, (i, j) -> j == 1 ? 0 : i + j * j),
        random.gaussian(12, 12).skewPart(),
        Matrix.blocks(f, g, g.times(g).negate(), f.adjoint().negate()),
        Matrix.blockDiagonal(twin, twin),
        graded.times(twin).times(graded));
  }

  private static Stream<DynamicTest> atEveryScale(Stream<Matrix> matrices, Consumer<Matrix> check) {
    return matrices.flatMap(
        a ->
            Stream.of(1e-60, 1e-10, 1.0, 1e6, 1e60)
                .filter(scale -> a.rows() < 100 || scale == 1e6)
                .map(
                    scale ->
                        DynamicTest.dynamicTest(
                            a + " times " + scale, () -> check.accept(a.times(scale)))));
  }

  private static void assertSchurFormOf(Matrix a, SchurForm form) {
    Matrix t = form.t();
    assertOrthonormal(form.q());
    assertClose(a.times(form.q()), form.q().times(t), a.norm());
    assertEquals(
        0, Matrix.generate(t.rows(), t.rows(), (i, j) -> i > j + 1 ? t.real(i, j) : 0).norm());
    for (int i = 0; i < t.rows(); i++) {
      if (form.startsPair(i)) {
        assertTrue(!form.startsPair(i + 1), "blocks do not overlap");
        assertEquals(t.real(i, i), t.real(i + 1, i + 1), 0, "a block has equal diagonal entries");
        assertEquals(
            -1, Math.signum(t.real(i, i + 1)) * Math.signum(t.real(i + 1, i)), "a block is a pair");
      }
    }
  }

  private static void assertUpper(Matrix r) {
    assertEquals(
        0, Matrix.generate(r.rows(), r.columns(), (i, j) -> i > j ? r.real(i, j) : 0).norm());
  }

  private static void assertOrthonormal(Matrix q) {
    assertClose(Matrix.identity(q.columns()), q.adjoint().times(q), Math.sqrt(q.columns()));
  }

  private static void assertClose(Matrix expected, Matrix actual, double size) {
    double error = expected.minus(actual).norm();
    assertTrue(error <= RESIDUAL * size, () -> "relative residual " + error / size);
  }

  private static Matrix diagonal(List<Double> values) {
    return Matrix.diagonal(values.stream().mapToDouble(Double::doubleValue).toArray());
  }
}
