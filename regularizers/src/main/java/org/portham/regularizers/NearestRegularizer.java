package org.portham.regularizers;

import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.spi.Context;
import org.portham.api.spi.Regularizer;
import org.portham.core.algebra.Algebra;
import org.portham.core.algebra.Embedding;

/**
 * A local minimum of the Frobenius distance over all port-Hamiltonian models, by L-BFGS from the
 * {@code frobenius} result and from the model's own coordinates. O(n³) a step, within the budget.
 */
@Component
public final class NearestRegularizer implements Regularizer {

  /**
   * About what rounding X costs in the end, per unit of its condition number and of the distance.
   */
  private static final double PENALTY = 1e-15;

  @Override
  public String id() {
    return "nearest";
  }

  @Override
  public String description() {
    return "A locally nearest passive model or stable matrix, in the Frobenius norm";
  }

  @Override
  public int priority() {
    return 100;
  }

  @Override
  public Proposal regularize(Model model, double margin, Context context) {
    Target target = new Target(model, margin, context);
    Algebra algebra = target.algebra();
    Proposal frobenius = FrobeniusRegularizer.refine(target);
    if (model.states() == 0) {
      return frobenius;
    }
    Model shifted = target.realShifted();
    double size = shifted.systemMatrix().norm() / Math.sqrt(shifted.states() + shifted.ports());

    PortHamiltonianFit.Setting setting =
        new PortHamiltonianFit.Setting(
            Model.ofSystemMatrix(shifted.systemMatrix().times(1 / size), shifted.states()),
            !model.isReal(),
            PENALTY * target.distance(frobenius) / size,
            algebra);
    List<Matrix> starts =
        List.of(
            algebra.cholesky(Embedding.like(model, frobenius.storage())).orElseThrow(),
            Matrix.identity(shifted.states()));
    Lbfgs descent = new Lbfgs(context, "searching for the nearest model");
    // Each start has a trial share of the budget, and the better one has what is left.
    Lbfgs.Result<PortHamiltonianFit> best =
        descent.minimize(PortHamiltonianFit.startingAt(setting, starts.get(0)), 0.25);
    Lbfgs.Result<PortHamiltonianFit> second =
        descent.minimize(PortHamiltonianFit.startingAt(setting, starts.get(1)), 0.5);
    best = second.point().value() < best.point().value() ? second : best;
    best = best.converged() ? best : descent.minimize(best.point(), 1);

    Optional<Proposal> found =
        target.toppedUp(
            target.changedBy(best.point().change().times(size)),
            Embedding.backFrom(model, algebra.gram(best.point().factor())),
            best.converged());
    Proposal result = target.nearer(frobenius, found);
    // Making the optimum provable can cost so much that what is returned is no longer that optimum.
    double optimum = Embedding.backFrom(model, best.point().change()).norm() * size;
    return new Proposal(
        result.model(),
        result.storage(),
        best.converged() && target.distance(result) <= 1.01 * optimum);
  }
}
