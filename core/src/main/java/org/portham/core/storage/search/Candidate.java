package org.portham.core.storage.search;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.portham.api.Matrix;
import org.portham.api.PortHamiltonian;
import org.portham.core.algebra.Algebra;
import org.portham.core.coordinates.Coordinates;

/**
 * A port-Hamiltonian form with Q = I that a search proposes. Nothing about it has been checked.
 *
 * @param transformation T, with new state = T · old state
 */
public record Candidate(PortHamiltonian form, Matrix transformation) {
  /** The weight of J in grading the axes that keeps the response to 1e-12. */
  private static final double FOR_RESPONSE = 1e-4;

  /** A weight that may cost the response 1e-7, for a radius far below the rounding of J. */
  private static final double FOR_RADIUS = 1e-9;

  public static Candidate of(Coordinates coordinates) {
    return new Candidate(PortHamiltonian.split(coordinates.model()), coordinates.transformation());
  }

  /** The triangular coordinates, which stay nearest to the owner's, and then the graded ones. */
  public static List<Supplier<Candidate>> roundingsOf(ExtendedCoordinates coordinates) {
    return List.of(
        () -> of(coordinates),
        () -> of(coordinates.graded(FOR_RESPONSE)),
        () -> of(coordinates.graded(FOR_RADIUS)));
  }

  private static Candidate of(ExtendedCoordinates coordinates) {
    return new Candidate(coordinates.form(), coordinates.transformation().rounded());
  }

  /** The same form, where this basis leads from the owner's states to those that T takes. */
  public Candidate after(Matrix basis, Algebra algebra) {
    return new Candidate(form, algebra.multiply(transformation, basis));
  }

  /** The form of the dual model; empty if T cannot be inverted. */
  public Optional<Candidate> dual(Algebra algebra) {
    return algebra
        .solve(transformation, Matrix.identity(transformation.rows()))
        .map(
            inverse ->
                new Candidate(
                    new PortHamiltonian(
                        form.j().negate(),
                        form.r(),
                        form.q(),
                        form.g(),
                        form.p().negate(),
                        form.s(),
                        form.n().negate()),
                    inverse.adjoint()));
  }
}
