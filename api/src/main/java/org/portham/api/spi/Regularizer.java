package org.portham.api.spi;

import java.util.Objects;
import java.util.Optional;
import org.portham.api.Matrix;
import org.portham.api.Model;

/** One way to make a model passive, or a matrix stable, by a small change. */
public interface Regularizer extends Provider {

  /**
   * A repaired model in the coordinates of the original, and real if that is. The caller checks it
   * and measures the perturbation.
   *
   * @param storage an X ≻ 0 with W(X) ⪰ margin·diag(X, I) for the repaired model
   * @param converged false if its search did not reach an optimum, as when the budget ran out
   */
  record Proposal(Model model, Matrix storage, boolean converged) {
    /** Refuses a missing part here, where the fault can still be laid on the regularizer. */
    public Proposal {
      Objects.requireNonNull(model, "the proposal has no model");
      Objects.requireNonNull(storage, "the proposal has no storage matrix");
    }
  }

  /** A nearby model whose margin is at least {@code margin}, which is not negative. */
  Proposal regularize(Model model, double margin, Context context);

  /** Why it cannot repair this model, and what to use instead. */
  default Optional<String> whyUnsuitable(Model model, double margin, Context context) {
    return Optional.empty();
  }
}
