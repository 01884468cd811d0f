package org.portham.core.hamiltonian;

import java.util.List;
import java.util.Optional;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.api.spi.Context;
import org.portham.core.algebra.Algebra;
import org.portham.core.algebra.SchurDecomposition;

/**
 * The least solution X₋ of a pencil's Riccati equation and the inverse Y of the greatest, from the
 * stable subspace [I; −X₋] and the unstable one [−Y; I] of a single Schur form.
 */
public final class RiccatiSolutions {
  private final Context context;
  private final SchurDecomposition schur;
  private final List<Complex> values;

  public RiccatiSolutions(Hamiltonian.Form form, Context context) {
    this.context = context;
    context.count(Context.Step.RICCATI_SOLVE);
    schur = SchurDecomposition.of(form.matrix(), Algebra.of(context));
    values = schur.form().eigenvalues().stream().map(form::eigenvalue).toList();
  }

  /** Empty if the eigenvalues do not split evenly about the axis. */
  public Optional<Matrix> least() {
    return solution(true);
  }

  /** Empty if the eigenvalues do not split evenly about the axis. */
  public Optional<Matrix> greatestInverse() {
    return solution(false);
  }

  /**
   * The frequencies of eigenvalues on the axis, increasing. With any, there is no true solution.
   */
  public List<Double> crossings() {
    return values.stream()
        .filter(value -> CrossingProposals.lacksMirror(value, values))
        .map(Complex::imaginary)
        .filter(Double::isFinite)
        .sorted()
        .toList();
  }

  private Optional<Matrix> solution(boolean stable) {
    int n = values.size() / 2;
    boolean[] leading = new boolean[2 * n];
    int count = 0;
    for (int i = 0; i < 2 * n; i++) {
      leading[i] = (values.get(i).real() < 0) == stable;
      count += leading[i] ? 1 : 0;
    }
    if (count != n) {
      return Optional.empty();
    }
    return schur
        .graph(leading, stable, Algebra.of(context))
        .map(solution -> solution.hermitianPart().negate());
  }
}
