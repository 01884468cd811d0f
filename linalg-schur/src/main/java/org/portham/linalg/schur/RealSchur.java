package org.portham.linalg.schur;

import java.util.List;
import java.util.Optional;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.api.spi.SchurForm;

/** From a matrix, or a library's Hessenberg form of it, to the ordered Schur form. */
public final class RealSchur {
  private RealSchur() {}

  /** The Schur form of a real square matrix. */
  public static SchurForm of(Matrix a) {
    Hessenberg reduced = Hessenberg.of(a, true);
    return ofHessenberg(reduced.q(), reduced.h());
  }

  /** The eigenvalues of a real square matrix. */
  public static List<Complex> eigenvalues(Matrix a) {
    return eigenvaluesOfHessenberg(Hessenberg.of(a, false).h());
  }

  /** The Schur form of Q·H·Qᵀ. Entries of H below its subdiagonal are taken as zero. */
  public static SchurForm ofHessenberg(Matrix q, Matrix hessenberg) {
    Similarity similarity = new Similarity(q, hessenberg);
    new FrancisIteration(similarity).run();
    return similarity.toSchurForm();
  }

  /** The eigenvalues of a Hessenberg matrix, at less than half the cost of its Schur form. */
  public static List<Complex> eigenvaluesOfHessenberg(Matrix hessenberg) {
    return ofHessenberg(Matrix.zeros(0, hessenberg.rows()), hessenberg).eigenvalues();
  }

  /** As {@link org.portham.api.spi.LinearAlgebraProvider#reorder}. */
  public static Optional<SchurForm> reorder(SchurForm form, boolean[] leading) {
    Similarity similarity = new Similarity(form.q(), form.t());
    return new BlockSwaps(similarity).moveForward(leading)
        ? Optional.of(similarity.toSchurForm())
        : Optional.empty();
  }
}
