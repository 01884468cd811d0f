package org.portham.core.hamiltonian;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.portham.api.Complex;
import org.portham.api.Model;
import org.portham.core.algebra.Algebra;
import org.portham.linalg.ejml.EjmlProvider;
import org.portham.testkit.Models;
import org.portham.testkit.RandomMatrices;

class HamiltonianTest {
  private static final Algebra ALGEBRA = new Algebra(new EjmlProvider());

  @Test
  void matrixAndInvertedPencilHaveTheSameEigenvalues() {
    Hamiltonian hamiltonian =
        new Hamiltonian(Models.planted(5, 2, 0.3, RandomMatrices.complex(1)), 0.01, 0.02, ALGEBRA);
    Hamiltonian.Form direct = hamiltonian.atScale(1).orElseThrow();
    assertEquals(0, direct.shift());
    List<Complex> ofPencil = eigenvalues(hamiltonian.inverted(1).orElseThrow());
    for (Complex value : eigenvalues(direct)) {
      assertTrue(
          ofPencil.stream().anyMatch(other -> other.minus(value).abs() < 1e-11), value::toString);
    }
  }

  @Test
  void usesThePencilWhereDIsNearlySingular() {
    // The second port is all but singular; the first has its zeros at ±3i.
    Model model =
        Models.withMixedPorts(
            Models.sideBySide(Model.scalar(-1, 1, -10, 1), Model.scalar(-2, 1, 1, 1e-15)),
            RandomMatrices.real(1));
    Hamiltonian.Form form = new Hamiltonian(model, ALGEBRA).atScale(2).orElseThrow();
    assertNotEquals(0, form.shift());
    assertTrue(
        eigenvalues(form).stream().anyMatch(value -> value.minus(new Complex(0, 3)).abs() < 1e-12));
  }

  private static List<Complex> eigenvalues(Hamiltonian.Form form) {
    return ALGEBRA.eigenvaluesAndConjugates(form.matrix()).stream().map(form::eigenvalue).toList();
  }
}
