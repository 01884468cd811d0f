package org.portham.formats;

/** What the matrix N of a port-Hamiltonian form means in a file. */
public enum Feedthrough {
  /** D = S + N, as in {@link org.portham.api.PortHamiltonian} and MORpH. */
  S_PLUS_N,
  /** D = S − N, as in pyMOR and PortHamiltonianSystems.jl. */
  S_MINUS_N;

  int signOfN() {
    return this == S_PLUS_N ? 1 : -1;
  }
}
