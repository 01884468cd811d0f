package org.portham.api.spi;

import java.util.ArrayList;
import java.util.List;
import org.portham.api.Complex;
import org.portham.api.Matrix;

/**
 * A = Q·T·Qᵀ with orthogonal Q. Below its diagonal T is exactly zero, except in 2 × 2 blocks that
 * hold a conjugate pair each. Such a block has equal diagonal entries and off-diagonal entries of
 * opposite sign, as in LAPACK.
 */
public record SchurForm(Matrix q, Matrix t) {

  /** The eigenvalues in the order of the diagonal, the upper one of a pair first. */
  public List<Complex> eigenvalues() {
    List<Complex> values = new ArrayList<>();
    while (values.size() < t.rows()) {
      int i = values.size();
      if (startsPair(i)) {
        double frequency =
            Math.sqrt(Math.abs(t.real(i, i + 1))) * Math.sqrt(Math.abs(t.real(i + 1, i)));
        values.add(new Complex(t.real(i, i), frequency));
        values.add(new Complex(t.real(i, i), -frequency));
      } else {
        values.add(new Complex(t.real(i, i), 0));
      }
    }
    return List.copyOf(values);
  }

  /** Whether a 2 × 2 block begins at this row. */
  public boolean startsPair(int row) {
    return row + 1 < t.rows() && t.real(row + 1, row) != 0;
  }
}
