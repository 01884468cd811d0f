package org.portham.regularizers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.spi.Context;
import org.portham.core.algebra.Algebra;
import org.portham.core.algebra.Rounding;
import org.portham.core.algebra.Vectors;
import org.portham.core.coordinates.PreparedModel;
import org.portham.core.margin.Crossings;
import org.portham.core.margin.MarginProblem;
import org.portham.core.margin.Sample;
import org.portham.core.response.FrequencyResponse;
import org.portham.core.response.Resolvent;
import org.portham.regularizers.Cut.Excitation;

/** The conditions for passivity of one model as {@link Cut}s, in the user's coordinates. */
final class Linearization {
  private final Model model;
  private final Algebra algebra;
  private final MarginProblem problem;
  private final FrequencyResponse response;

  /** The maps from working coordinates to the user's, for states and for costates. */
  private final Matrix ofStates;

  private final Matrix ofCostates;

  Linearization(Model model, Context context) {
    this.model = model;
    algebra = Algebra.of(context);
    PreparedModel prepared = PreparedModel.of(model, context);
    problem = MarginProblem.of(model, context);
    response = prepared.response();
    Matrix t = prepared.working().transformation();
    ofStates = algebra.divideByUpper(Matrix.identity(model.states()), t);
    ofCostates = t.adjoint();
  }

  /** The number of unstable poles, of which a conjugate pair counts once. */
  int unstablePoles() {
    return (int) upperPoles().filter(pole -> pole.real() >= 0).count();
  }

  /** Re λ ≤ 0 for so many of the rightmost poles. */
  List<Cut> ofPoles(int count) {
    return upperPoles()
        .sorted(Comparator.comparingDouble(pole -> -pole.real()))
        .limit(count)
        .flatMap(pole -> model.isReal() ? Stream.of(pole) : Stream.of(pole, pole.conjugate()))
        .flatMap(pole -> ofPole(pole).stream())
        .toList();
  }

  /** Re uᴴT(iω)u ≥ 0, whose gradient is [−p; u][x; u]ᴴ for the state x and the costate p. */
  Optional<Cut> of(Excitation excitation) {
    Matrix u = excitation.input();
    Matrix state = Matrix.zeros(model.states(), 1);
    Matrix costate = state;
    if (Double.isFinite(excitation.omega())) {
      Complex s = new Complex(0, excitation.omega());
      state = response.resolvent().solve(s, response.model().b().times(u));
      costate = response.resolvent().solveAdjoint(s, response.model().c().adjoint().times(u));
    }
    Matrix output = response.model().c().times(state).plus(model.d().times(u));
    return cut(
        ofCostates.times(costate).negate().above(u),
        ofStates.times(state).above(u),
        Vectors.inner(u, output).real(),
        Optional.of(excitation));
  }

  /** The input from which the model absorbs the least power at this frequency. */
  Excitation worstAt(double omega) {
    Matrix transfer =
        Double.isFinite(omega)
            ? response.transfer(response.states(new Complex(0, omega)))
            : model.d();
    return new Excitation(omega, algebra.lowestEigenvector(transfer.hermitianPart()));
  }

  /**
   * The local minima of γ in every band of violation and beside the known frequencies, for a stable
   * model with ports. It costs one crossing test.
   */
  List<Double> worstFrequencies(List<Double> known) {
    double level = Math.min(0, problem.justBelow(problem.ceiling()));
    List<Sample> starts = new ArrayList<>();
    problem.crossings(level).violations().stream()
        .map(Crossings.Violation::deepest)
        .forEach(starts::add);
    Stream.concat(known.stream(), problem.likelyFrequencies(level).stream())
        .filter(Double::isFinite)
        .map(omega -> problem.gamma(level, omega))
        .filter(Sample::isNegative)
        .forEach(starts::add);
    List<Double> minima = new ArrayList<>();
    for (Sample start : starts) {
      double omega = problem.descend(start).omega();
      double minimum = model.isReal() ? Math.abs(omega) : omega;
      // Two descents into one valley end much closer together than the valley is wide.
      double near =
          Optimality.STEP * response.resolvent().distanceToSpectrum(new Complex(0, minimum));
      if (minima.stream().noneMatch(other -> Math.abs(other - minimum) <= near)) {
        minima.add(minimum);
      }
    }
    return minima;
  }

  private Stream<Complex> upperPoles() {
    return response.resolvent().eigenvalues().stream().filter(pole -> pole.imaginary() >= 0);
  }

  /** The gradient of −Re λ is yxᴴ for eigenvectors with yᴴx = 1. */
  private Optional<Cut> ofPole(Complex pole) {
    Resolvent.Eigenspace space = response.resolvent().eigenspace(pole, 1);
    Matrix a = response.model().a();
    Matrix x = space.right();
    // The poles of a complex A come with their conjugates, which have no eigenvectors.
    if (a.times(x).minus(x.times(pole)).norm() > Math.sqrt(Rounding.EPSILON) * a.norm()) {
      return Optional.empty();
    }
    Matrix y = space.left().times(new Complex(1, 0).over(Vectors.inner(x, space.left())));
    Matrix noInput = Matrix.zeros(model.ports(), 1);
    return cut(
        ofCostates.times(y).above(noInput),
        ofStates.times(x).above(noInput),
        -pole.real(),
        Optional.empty());
  }

  /** Empty if the gradient overflowed, as that of a defective pole does. */
  private Optional<Cut> cut(
      Matrix left, Matrix right, double value, Optional<Excitation> excitation) {
    Matrix y = Vectors.unit(left);
    Matrix x = Vectors.unit(right);
    // The norm of the real part of yxᴴ, if only that can be used.
    double usable =
        model.isReal()
            ? Math.sqrt((1 + transposedSquare(y).times(transposedSquare(x).conjugate()).real()) / 2)
            : 1;
    Cut cut =
        new Cut(y.times(1 / usable), x, value / left.norm() / right.norm() / usable, excitation);
    return Optional.of(cut)
        .filter(found -> found.left().isFinite() && x.isFinite() && Double.isFinite(found.slack()));
  }

  /** zᵀz. */
  private static Complex transposedSquare(Matrix z) {
    return Vectors.inner(Matrix.complex(z.realPart(), z.imaginaryPart().negate()), z);
  }
}
