package org.portham.core.provider;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.api.UnreliableResultException;
import org.portham.api.spi.LinearAlgebraProvider;
import org.portham.api.spi.SchurForm;

/**
 * A back end whose faults carry its own name, and not that of the solver that called it. Answers
 * get the checks that cost at most O(n²): their shapes, and for eigenvalues, on which the lower end
 * of a bracket rests, the traces of A and A².
 */
record GuardedBackend(LinearAlgebraProvider backend, String id) implements LinearAlgebraProvider {

  /** Far above the rounding of any stable method, so that only a wrong answer is refused. */
  private static final double TRACE_ERROR = 1e-9;

  @Override
  public String description() {
    return Faults.contain(id, backend::description);
  }

  @Override
  public int priority() {
    return Faults.contain(id, backend::priority);
  }

  @Override
  public Optional<String> whyUnavailable() {
    return Faults.contain(id, backend::whyUnavailable);
  }

  @Override
  public boolean isWorthLoadingFor(int order) {
    return Faults.contain(id, () -> backend.isWorthLoadingFor(order));
  }

  @Override
  public Matrix multiply(Matrix a, Matrix b) {
    return checked("product", () -> backend.multiply(a, b), c -> fits(c, a.rows(), b.columns()));
  }

  @Override
  public Optional<Matrix> solve(Matrix a, Matrix b) {
    return checked("solution", () -> backend.solve(a, b), x -> x.isEmpty() || like(x.get(), b));
  }

  @Override
  public Matrix divideByUpper(Matrix b, Matrix upper) {
    return checked("quotient", () -> backend.divideByUpper(b, upper), x -> like(x, b));
  }

  @Override
  public Optional<Matrix> cholesky(Matrix a) {
    return checked(
        "Cholesky factor", () -> backend.cholesky(a), u -> u.isEmpty() || like(u.get(), a));
  }

  @Override
  public Qr qr(Matrix a) {
    int k = Math.min(a.rows(), a.columns());
    return checked(
        "QR factorization",
        () -> backend.qr(a),
        qr -> fits(qr.q(), a.rows(), k) && fits(qr.r(), k, a.columns()));
  }

  @Override
  public Svd svd(Matrix a) {
    int k = Math.min(a.rows(), a.columns());
    return checked(
        "singular value decomposition",
        () -> backend.svd(a),
        svd ->
            svd.values().size() == k
                && fits(svd.u(), a.rows(), k)
                && fits(svd.v(), a.columns(), k));
  }

  @Override
  public SymmetricEigen symmetricEigen(Matrix a) {
    return checked(
        "spectrum",
        () -> backend.symmetricEigen(a),
        eigen -> like(eigen.vectors(), a) && isRealSpectrum(eigen.values(), a));
  }

  @Override
  public List<Double> symmetricEigenvalues(Matrix a) {
    return checked(
        "spectrum", () -> backend.symmetricEigenvalues(a), values -> isRealSpectrum(values, a));
  }

  @Override
  public SchurForm schur(Matrix a) {
    return checked("Schur form", () -> backend.schur(a), form -> isSchurForm(form, a));
  }

  @Override
  public Optional<SchurForm> reorder(SchurForm form, boolean[] leading) {
    return checked(
        "ordered Schur form",
        () -> backend.reorder(form, leading),
        ordered -> ordered.isEmpty() || isSchurForm(ordered.get(), form.t()));
  }

  @Override
  public List<Complex> eigenvalues(Matrix a) {
    return checked("spectrum", () -> backend.eigenvalues(a), values -> isSpectrum(values, a));
  }

  private <T> T checked(String what, Supplier<T> work, Predicate<T> plausible) {
    return Faults.contain(
        id,
        () -> {
          T answer = work.get();
          if (answer == null || !plausible.test(answer)) {
            throw new UnreliableResultException("it returned a wrong " + what);
          }
          return answer;
        });
  }

  private static boolean isSchurForm(SchurForm form, Matrix a) {
    return like(form.q(), a) && like(form.t(), a) && isSpectrum(form.eigenvalues(), a);
  }

  private static boolean isRealSpectrum(List<Double> values, Matrix a) {
    return isSpectrum(values.stream().map(value -> new Complex(value, 0)).toList(), a);
  }

  private static boolean isSpectrum(List<Complex> values, Matrix a) {
    if (values.size() != a.rows()) {
      return false;
    }
    if (!Double.isFinite(a.norm())) {
      return true; // An overflow in the caller is not the back end's fault.
    }
    // Entries near underflow have no relative accuracy to check.
    double scale = 1 / Math.max(a.norm(), Double.MIN_NORMAL / TRACE_ERROR);
    double first = 0;
    double second = 0;
    for (int i = 0; i < a.rows(); i++) {
      Complex value = values.get(i).times(scale);
      first += value.real() - a.real(i, i) * scale;
      second += value.times(value).real();
      for (int j = 0; j < a.rows(); j++) {
        second -= (a.real(i, j) * scale) * (a.real(j, i) * scale);
      }
    }
    return Math.abs(first) <= TRACE_ERROR && Math.abs(second) <= TRACE_ERROR;
  }

  private static boolean like(Matrix answer, Matrix pattern) {
    return fits(answer, pattern.rows(), pattern.columns());
  }

  private static boolean fits(Matrix answer, int rows, int columns) {
    return answer.rows() == rows && answer.columns() == columns && answer.isReal();
  }
}
