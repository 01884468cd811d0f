package org.portham.core.coordinates;

import static org.portham.core.algebra.Rounding.EPSILON;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.portham.api.Complex;
import org.portham.api.Conversion;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.PartAtInfinity;
import org.portham.core.algebra.Algebra;
import org.portham.core.algebra.Components;
import org.portham.core.response.PortPower;
import org.portham.core.response.Sensitivity;

/**
 * The entries of a system whose finite part is the model. The rounding of a pencil, or of a model
 * in other parameters, is known from its deviations. That of an improper function is a share of its
 * whole gain.
 */
final class SplitEntries implements OwnersEntries {
  private final Conversion origin;
  private final Matrix slope;

  /** Those of an improper function; none for a pencil. */
  private final List<Complex> poles;

  private final double fastest;

  private SplitEntries(Conversion origin, Algebra algebra) {
    this.origin = origin;
    slope =
        Algebra.moduli(
            origin.atInfinity().map(PartAtInfinity::m1).orElse(origin.model().d().times(0)));
    Matrix a = origin.model().a();
    poles =
        origin.atInfinity().filter(part -> part.order() == 0).isEmpty()
            ? List.of()
            : Components.decoupled(a).stream()
                .flatMap(block -> algebra.eigenvalues(Components.select(a, block)).stream())
                .toList();
    fastest = poles.stream().mapToDouble(Complex::abs).max().orElse(0);
  }

  static Optional<OwnersEntries> of(Conversion origin, Algebra algebra) {
    return origin.atInfinity().isEmpty() && origin.deviations().isEmpty()
        ? Optional.empty()
        : Optional.of(new SplitEntries(origin, algebra));
  }

  @Override
  public Sensitivity sensitivity(Complex s, PortPower.Signal signal) {
    Matrix u = signal.input();
    Matrix x = signal.state();
    Matrix y = signal.costate().adjoint();
    List<Matrix> ofStates = effects(change -> y.times(change.a().times(x)));
    List<Matrix> ofPorts =
        effects(
            change ->
                y.times(change.b().times(u))
                    .plus(u.adjoint().times(change.c().times(x).plus(change.d().times(u)))));
    double modulus =
        typical(
            IntStream.range(0, ofStates.size())
                .mapToObj(k -> ofStates.get(k).plus(ofPorts.get(k)))
                .toList());
    double real =
        Math.hypot(
            typical(ofStates.stream().map(Matrix::hermitianPart).toList()), typical(ofPorts));
    // A deviation may include a change of basis, whose two effects cancel in their sum.
    return new Sensitivity(modulus, Math.min(real, modulus))
        .plus(Sensitivity.ofAnyPhase(ofSlope(reach(s), u)));
  }

  @Override
  public double ofDirectTerm(Matrix input) {
    return typical(effects(change -> input.adjoint().times(change.d()).times(input)))
        + ofSlope(fastest, input);
  }

  /** One for each deviation. */
  private List<Matrix> effects(Function<Model, Matrix> effect) {
    return origin.deviations().stream().map(effect).toList();
  }

  /** Twice their root mean square. */
  private static double typical(List<Matrix> effects) {
    double sum = effects.stream().mapToDouble(Matrix::norm).reduce(0, Math::hypot);
    return effects.isEmpty() ? 0 : 2 * sum / Math.sqrt(effects.size());
  }

  /**
   * The rounding of s·M₁ in a numerator changes the residue at a pole p by about ε·M₁·p². Beyond
   * the poles it changes M₁, and not the finite part.
   */
  private double reach(Complex s) {
    double reach = Math.min(s.abs(), fastest);
    for (Complex pole : poles) {
      double size = Math.min(s.abs(), pole.abs());
      reach =
          size == 0 ? reach : Math.max(reach, size * size / (s.minus(pole).abs() + EPSILON * size));
    }
    return reach;
  }

  private double ofSlope(double omega, Matrix input) {
    Matrix sizes = Algebra.moduli(input);
    return 2 * EPSILON * omega * sizes.adjoint().times(slope).times(sizes).norm();
  }
}
