package org.portham.linalg.commons;

import static org.portham.linalg.commons.Matrices.fromCommons;
import static org.portham.linalg.commons.Matrices.toCommons;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathArithmeticException;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.api.spi.LinearAlgebraProvider.SymmetricEigen;

/**
 * The library's eigenvalues, where they can be believed. Its tests for zero are absolute, so away
 * from norm 1 it returns wrong values without a word, and even there it reads a conjugate pair
 * whose block has an entry below 1e-12 as two real values. So the matrix is scaled, and the answer
 * is checked in O(n²) and dropped if in doubt.
 */
final class CheckedEigen {
  private CheckedEigen() {}

  static Optional<List<Complex>> values(Matrix a) {
    double scale = Matrices.scaleOf(a);
    Matrix unit = a.times(1 / scale);
    return decompose(unit)
        .map(
            eigen ->
                IntStream.range(0, a.rows())
                    .mapToObj(
                        i -> new Complex(eigen.getRealEigenvalue(i), eigen.getImagEigenvalue(i)))
                    .toList())
        .filter(values -> matchTraces(values, unit) && !mayHidePair(values, rounding(unit)))
        .map(values -> values.stream().map(value -> value.times(scale)).toList());
  }

  static Optional<SymmetricEigen> symmetric(Matrix a) {
    double scale = Matrices.scaleOf(a);
    Matrix unit = a.times(1 / scale).hermitianPart();
    return decompose(unit)
        .map(eigen -> increasing(eigen.getRealEigenvalues(), fromCommons(eigen.getV())))
        .filter(eigen -> reproduces(eigen, unit))
        .map(
            eigen ->
                new SymmetricEigen(
                    eigen.values().stream().map(value -> value * scale).toList(), eigen.vectors()));
  }

  static SymmetricEigen increasing(double[] values, Matrix vectors) {
    int n = values.length;
    int[] order =
        IntStream.range(0, n)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> values[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    return new SymmetricEigen(
        Arrays.stream(order).mapToObj(i -> values[i]).toList(),
        Matrix.generate(n, n, (i, j) -> vectors.real(i, order[j])));
  }

  private static Optional<EigenDecomposition> decompose(Matrix unit) {
    try {
      return Optional.of(new EigenDecomposition(toCommons(unit)));
    } catch (MaxCountExceededException | MathArithmeticException gaveUp) {
      return Optional.empty();
    }
  }

  /** Σλ = trace(A) and Σλ² = trace(A²). */
  private static boolean matchTraces(List<Complex> values, Matrix unit) {
    double first = 0;
    double second = 0;
    for (int i = 0; i < unit.rows(); i++) {
      Complex value = values.get(i);
      double diagonalOfSquare = 0;
      for (int j = 0; j < unit.rows(); j++) {
        diagonalOfSquare += unit.real(i, j) * unit.real(j, i);
      }
      first += value.real() - unit.real(i, i);
      second += value.times(value).real() - diagonalOfSquare;
    }
    return Math.abs(first) <= rounding(unit) && Math.abs(second) <= rounding(unit);
  }

  /** A misread pair too small to show in trace(A²) leaves two close real neighbours. */
  private static boolean mayHidePair(List<Complex> values, double rounding) {
    return IntStream.range(1, values.size())
        .filter(i -> values.get(i - 1).imaginary() == 0 && values.get(i).imaginary() == 0)
        .mapToDouble(i -> values.get(i - 1).real() - values.get(i).real())
        .anyMatch(gap -> gap * gap <= 4 * rounding);
  }

  /** VᵀV = I and AV = VΛ, on one vector without structure. */
  private static boolean reproduces(SymmetricEigen eigen, Matrix unit) {
    int n = unit.rows();
    Matrix probe = Matrix.generate(n, 1, (i, j) -> Math.cos(1.0 + (double) i * i));
    Matrix v = eigen.vectors();
    Matrix image = v.times(probe);
    Matrix stretched = Matrix.generate(n, 1, (i, j) -> eigen.values().get(i) * probe.real(i, 0));
    double allowed = rounding(unit) * probe.norm();
    return v.adjoint().times(image).minus(probe).norm() <= allowed
        && unit.times(image).minus(v.times(stretched)).norm() <= allowed;
  }

  /** What a backward stable method may lose on a matrix of norm between 1 and 2. */
  private static double rounding(Matrix unit) {
    return 32 * Math.sqrt(unit.rows()) * Math.ulp(1.0);
  }
}
