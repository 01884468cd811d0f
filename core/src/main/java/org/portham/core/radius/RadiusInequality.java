package org.portham.core.radius;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.spi.Context;
import org.portham.core.algebra.Algebra;
import org.portham.core.coordinates.PreparedModel;
import org.portham.core.hamiltonian.CrossingProposals;
import org.portham.core.hamiltonian.Hamiltonian;
import org.portham.core.hamiltonian.RiccatiSolutions;
import org.portham.core.storage.search.ExtendedCoordinates;
import org.portham.core.storage.search.ExtendedSearch;

/**
 * W(X) ⪰ diag(tX² + r²/t, (t + r²/t)·I) in working coordinates: the Riccati inequality that some X
 * satisfies exactly if it reaches the radius r at the scale t. Below, the level is r².
 *
 * @param stateWeight the owner's ‖x‖² as a form in working coordinates
 * @param forceWeight the same for a force on the states
 */
record RadiusInequality(
    PreparedModel prepared, Matrix stateWeight, Matrix forceWeight, Context context) {
  /** Where the inequality may begin or cease to have room. */
  CrossingProposals.Frequencies crossings(double t, double level) {
    return new CrossingProposals(prepared.response(), context)
        .of(lowered(t, level), 0, lowered -> pencil(lowered, t, level));
  }

  /**
   * Solutions in the owner's coordinates: X₋, and since that has nothing to spare for rounding,
   * also a point a little towards X₊.
   */
  List<Matrix> solutions(double t, double level) {
    Algebra algebra = Algebra.of(context);
    Matrix basis = prepared.working().transformation();
    if (basis.rows() == 0) {
      return List.of(basis);
    }
    Optional<RiccatiSolutions> solutions =
        pencil(lowered(t, level), t, level)
            .atScale(prepared.response().frequencyScale())
            .map(form -> new RiccatiSolutions(form, context));
    Optional<Matrix> least = solutions.flatMap(RiccatiSolutions::least);
    Optional<Matrix> interior =
        least.flatMap(
            x ->
                solutions
                    .flatMap(RiccatiSolutions::greatestInverse)
                    .flatMap(inverse -> algebra.solve(inverse, Matrix.identity(x.rows())))
                    .map(
                        greatest ->
                            x.plus(
                                greatest
                                    .minus(x)
                                    .times(Math.min(0.5, x.norm() / greatest.norm())))));
    return Stream.concat(least.stream(), interior.stream())
        .map(x -> algebra.multiply(basis.adjoint(), x, basis).hermitianPart())
        .toList();
  }

  /**
   * The coordinates of a solution in extended precision, for an X that no matrix of doubles can
   * hold. The two terms in the states become further ports, after the model's own.
   */
  Optional<ExtendedCoordinates> extendedSolution(double t, double level) {
    Model model = prepared.given();
    if (!ExtendedSearch.takes(model)) {
      return Optional.empty();
    }
    Matrix each = Matrix.identity(model.states());
    Matrix none = each.times(0);
    Model widened =
        new Model(
            model.a(),
            model.b().beside(each.times(Math.sqrt(t))).beside(none),
            model.c().above(none).above(each.times(Math.sqrt(level / t))),
            Matrix.blockDiagonal(model.d(), Matrix.blockDiagonal(none, none)));
    Matrix loss =
        Matrix.blockDiagonal(
            Matrix.identity(model.ports()).times(-(t + level / t)),
            Matrix.blockDiagonal(each, each));
    return new ExtendedSearch(prepared, context).ofOtherPorts(widened, loss.times(0.5));
  }

  private Model lowered(double t, double level) {
    Model working = prepared.working().model();
    return new Model(
        working.a(), working.b(), working.c(), working.d().plusIdentity(-(t + level / t) / 2));
  }

  private Hamiltonian pencil(Model lowered, double t, double level) {
    return new Hamiltonian(
        lowered, stateWeight.times(level / t), forceWeight.times(t), Algebra.of(context));
  }
}
