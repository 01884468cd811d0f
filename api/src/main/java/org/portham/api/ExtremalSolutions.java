package org.portham.api;

import java.util.Optional;

/**
 * The least and greatest solutions of the Riccati equation; every storage matrix lies between them.
 * Both are often numerically singular, which is why no realization is built on them.
 *
 * @param least X₋
 * @param greatestInverse X₊⁻¹, which exists even where X₊ is unbounded
 * @param greatest X₊, unless its inverse is singular to working precision
 * @param leastCondition the condition number of X₋, infinite if it is not positive definite
 * @param greatestCondition the same for X₊
 * @param residual the larger relative residual of the two Riccati equations
 */
public record ExtremalSolutions(
    Matrix least,
    Matrix greatestInverse,
    Optional<Matrix> greatest,
    double leastCondition,
    double greatestCondition,
    double residual) {}
