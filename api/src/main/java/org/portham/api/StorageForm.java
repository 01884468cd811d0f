package org.portham.api;

/**
 * The port-Hamiltonian form that a given storage matrix X = TᴴT leads to.
 *
 * @param transformation T, with new state = T · old state
 * @param radius the passivity radius, measured on {@code form}
 * @param condition the condition number of T in the spectral norm
 */
public record StorageForm(
    PortHamiltonian form, Matrix transformation, double radius, double condition) {}
