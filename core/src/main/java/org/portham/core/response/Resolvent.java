package org.portham.core.response;

import static org.portham.core.algebra.Rounding.EPSILON;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.core.algebra.Algebra;
import org.portham.core.algebra.SchurDecomposition;
import org.portham.core.algebra.Vectors;

/**
 * (sI − A)⁻¹ = intoᴴ·(sI − T)⁻¹·into, at O(n²) a vector. For a complex A, {@code into} has twice as
 * many rows as columns; see {@link SchurDecomposition}.
 */
public final class Resolvent {
  private final SchurDecomposition schur;
  private final double norm;
  private final Matrix into;
  private final Matrix outOf;
  private final List<Complex> eigenvalues;
  private final QuasiTriangular forward;
  private final QuasiTriangular flipped;
  private final Map<Class<?>, Object> derived = new HashMap<>();

  Resolvent(SchurDecomposition schur) {
    this.schur = schur;
    Matrix t = schur.form().t();
    norm = t.norm();
    int last = t.rows() - 1;
    into = schur.into();
    outOf = schur.complex() ? into.adjoint() : schur.form().q();
    eigenvalues = schur.form().eigenvalues();
    forward = new QuasiTriangular(t.rows(), t::real);
    // Tᵀ with rows and columns reversed is upper triangular again, so one kernel serves both.
    flipped = new QuasiTriangular(t.rows(), (i, j) -> t.real(last - j, last - i));
  }

  /** The resolvent of A + shift·I, in the same Schur coordinates. */
  public Resolvent shifted(double shift) {
    return new Resolvent(schur.shifted(shift));
  }

  /** Something costly that follows from A alone, made once and kept for as long as this is. */
  public <T> T derived(Class<T> type, Supplier<T> maker) {
    return type.cast(derived.computeIfAbsent(type, any -> maker.get()));
  }

  /** Frees the memory of all that was {@link #derived}. */
  public void forgetDerived() {
    derived.clear();
  }

  public Matrix schurFactor() {
    return schur.form().t();
  }

  /** The map from states to Schur coordinates. */
  public Matrix into() {
    return into;
  }

  /** The map from Schur coordinates to states. */
  public Matrix outOf() {
    return outOf;
  }

  /** The eigenvalues of A and, if A is complex, their conjugates as well. */
  public List<Complex> eigenvalues() {
    return eigenvalues;
  }

  /** The number of entries that one solve touches. */
  public long entries() {
    return forward.entries();
  }

  /** (sI − T)⁻¹b. */
  public Matrix solveReduced(Complex s, Matrix b) {
    return forward.solve(s, b);
  }

  /** (sI − T)⁻ᴴb. */
  public Matrix solveReducedAdjoint(Complex s, Matrix b) {
    return reversed(flipped.solve(s.conjugate(), reversed(b)));
  }

  /** (sI − A)⁻¹b. */
  public Matrix solve(Complex s, Matrix b) {
    return outOf.times(solveReduced(s, into.times(b)));
  }

  /** (sI − A)⁻ᴴb. */
  public Matrix solveAdjoint(Complex s, Matrix b) {
    return outOf.times(solveReducedAdjoint(s, into.times(b)));
  }

  /** ‖(sI − T)⁻¹‖₂ by one round of the power method: a little low, and sharp near an eigenvalue. */
  public double norm(Complex s) {
    double norm =
        solveReducedAdjoint(s, Vectors.unit(solveReduced(s, Vectors.generic(eigenvalues.size()))))
            .norm();
    return Double.isNaN(norm) ? Double.POSITIVE_INFINITY : norm;
  }

  /**
   * A real eigenvector of unit length for each of the {@link #eigenvalues}, of A or of its real
   * embedding. A pair has the real and the imaginary part of its upper eigenvalue's vector. Empty
   * if a defective eigenvalue makes them overflow. O(n³).
   */
  public Optional<Matrix> eigenvectors(Algebra algebra) {
    return Optional.of(forward.eigenvectors(eigenvalues))
        .filter(Matrix::isFinite)
        .map(reduced -> algebra.multiply(schur.form().q(), reduced));
  }

  /** Orthonormal bases of the right and left eigenvectors of one eigenvalue. */
  public record Eigenspace(Matrix right, Matrix left) {}

  /**
   * By two steps of inverse iteration; not finite if a defective eigenvalue makes them overflow.
   */
  public Eigenspace eigenspace(Complex eigenvalue, int dimension) {
    Complex near = justRightOf(eigenvalue);
    Matrix right = Vectors.generic(into.columns(), dimension);
    Matrix left = right;
    for (int step = 0; step < 2; step++) {
      right = Vectors.orthonormal(solve(near, right));
      left = Vectors.orthonormal(solveAdjoint(near, left));
    }
    return new Eigenspace(right, left);
  }

  /** Of one of the {@link #eigenvalues} and its conjugate, the one that is a pole of A. */
  Complex poleAt(Complex eigenvalue) {
    if (!schur.complex()) {
      return eigenvalue;
    }
    Matrix start = Vectors.generic(into.columns());
    Complex near = justRightOf(eigenvalue);
    return solve(near.conjugate(), start).norm() > solve(near, start).norm()
        ? eigenvalue.conjugate()
        : eigenvalue;
  }

  /** A point as close to an eigenvalue as a solve can be made at. */
  private Complex justRightOf(Complex eigenvalue) {
    return eigenvalue.plus(
        new Complex(4 * EPSILON * (eigenvalue.abs() + EPSILON * norm) + 1e-100, 0));
  }

  /** The distance from s to the nearest of {@link #eigenvalues}. */
  public double distanceToSpectrum(Complex s) {
    double square = Double.POSITIVE_INFINITY;
    for (Complex value : eigenvalues) {
      double re = value.real() - s.real();
      double im = value.imaginary() - s.imaginary();
      square = Math.min(square, re * re + im * im);
    }
    return Math.sqrt(square);
  }

  /** The distance from a pole to the nearest other one of {@link #eigenvalues}. */
  public double gapAt(Complex pole) {
    return eigenvalues.stream()
        .mapToDouble(other -> other.minus(pole).abs())
        .sorted()
        .skip(1)
        .findFirst()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private static Matrix reversed(Matrix b) {
    int last = b.rows() - 1;
    return Matrix.complex(
        Matrix.generate(b.rows(), b.columns(), (i, j) -> b.real(last - i, j)),
        Matrix.generate(b.rows(), b.columns(), (i, j) -> b.imaginary(last - i, j)));
  }
}
