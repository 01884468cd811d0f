package org.portham.core.realization;

import static org.portham.core.algebra.Rounding.EPSILON;

import java.util.ArrayList;
import java.util.List;
import org.portham.api.Certificate;
import org.portham.api.Model;
import org.portham.api.Verification;

/**
 * Claim: J, R, G, P, S and N have their symmetries exactly, Q = I, and they add up to A, B, C and
 * D.
 */
final class StructureCheck {
  /** A sum or difference of two parts rounds once, and so may the file that it was read from. */
  private static final double ALLOWED = 4 * EPSILON;

  private StructureCheck() {}

  static Verification.Check of(Certificate certificate) {
    List<String> faults = new ArrayList<>(certificate.form().symmetryFaults(0));
    if (!certificate.form().isNormalized()) {
      faults.add("Q is not the identity");
    } else if (!agree(certificate.form().toModel(), certificate.realized())) {
      faults.add("A, B, C, D disagree with J, R, G, P, S, N");
    }
    return new Verification.Check(
        "structure",
        faults.isEmpty(),
        faults.isEmpty() ? "the matrices have port-Hamiltonian form" : String.join("; ", faults));
  }

  private static boolean agree(Model built, Model saved) {
    return built.a().minus(saved.a()).norm() <= ALLOWED * built.a().norm()
        && built.b().minus(saved.b()).norm() + built.c().minus(saved.c()).norm()
            <= ALLOWED * (built.b().norm() + built.c().norm())
        && built.d().minus(saved.d()).norm() <= ALLOWED * built.d().norm();
  }
}
