package org.portham.core.conversion.minimal;

import static org.portham.core.algebra.Rounding.EPSILON;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.core.algebra.Algebra;
import org.portham.core.response.FrequencyResponse;

/**
 * Claim: a smaller model has the same transfer function, judged beside the poles that were lost or
 * moved, where a difference shows most, and beside a spread of the others.
 */
final class ReductionCheck {

  /** A hundredth of the default tolerance of a margin, relative to the gain at each point. */
  private static final double ALLOWED = 1e-10;

  /** In a stiff model the bound on rounding would excuse anything; it never excuses more. */
  private static final double MOST_EXCUSED = 1e-7;

  /** The backward error of the two reductions and of the deflation between them. */
  private static final double ROUNDING = 64 * EPSILON;

  /** A pole is forgiven the rounding of a rate this many times its own, and of no faster one. */
  private static final double SLOWER = 100;

  /** How many of the lost poles, and as many of the others, get a point. */
  private static final int POINTS = 16;

  /** A point's distance from the axis, in dampings of its pole; unround, so that it is no zero. */
  private static final double OFFSET = 0.37;

  /** The damping ratio that an undamped pole is given for that. */
  private static final double LEAST_DAMPING = 1e-10;

  private final Model model;
  private final Algebra algebra;
  private final FrequencyResponse original;

  ReductionCheck(Model model, Algebra algebra) {
    this.model = model;
    this.algebra = algebra;
    original = new FrequencyResponse(model, algebra);
  }

  boolean accepts(Model smaller) {
    FrequencyResponse reduced = new FrequencyResponse(smaller, algebra);
    List<Complex> poles = distinctFromZero();
    Stream<Complex> lost =
        poles.stream()
            .map(pole -> Map.entry(pole, reduced.resolvent().distanceToSpectrum(pole) / gap(pole)))
            .sorted(Map.Entry.<Complex, Double>comparingByValue().reversed())
            .limit(POINTS)
            .map(Map.Entry::getKey);
    Stream<Complex> spread =
        IntStream.iterate(0, k -> k < poles.size(), k -> k + 1 + poles.size() / POINTS)
            .mapToObj(poles::get);
    Complex beyond = new Complex(-original.frequencyScale(), original.frequencyScale());
    return Stream.concat(Stream.concat(lost, spread), Stream.of(beyond))
        .distinct()
        .map(pole -> new Complex(Math.max(0, pole.real()) + OFFSET * gap(pole), pole.imaginary()))
        .allMatch(s -> agreeAt(s, reduced));
  }

  /** The poles by modulus, but for those that rounding may have moved away from the origin. */
  private List<Complex> distinctFromZero() {
    Set<Double> exact =
        IntStream.range(0, model.states())
            .mapToObj(i -> model.a().real(i, i))
            .collect(Collectors.toSet());
    double rounding = ROUNDING * model.a().norm();
    return original.resolvent().eigenvalues().stream()
        .filter(pole -> pole.abs() > rounding || (pole.abs() > 0 && exact.contains(pole.real())))
        .sorted(Comparator.comparingDouble(Complex::abs))
        .toList();
  }

  private static double gap(Complex pole) {
    return Math.max(Math.abs(pole.real()), LEAST_DAMPING * pole.abs());
  }

  private boolean agreeAt(Complex s, FrequencyResponse reduced) {
    Matrix states = original.states(s);
    double right = states.norm();
    double left = original.costates(s, Matrix.identity(model.ports())).norm();
    Matrix dynamic = original.reducedC().times(states);
    double difference = dynamic.minus(reduced.reducedC().times(reduced.states(s))).norm();
    // Rounding moves a slow pole by more than ε times its own size.
    double rate = Math.min(SLOWER * s.abs(), Math.max(s.abs(), model.a().norm()));
    double sharpness = rate / original.resolvent().distanceToSpectrum(s);
    // To first order, what rounding A would change; then the same for B and C.
    double excused =
        Math.min(
                ROUNDING * left * model.a().norm() * right,
                (MOST_EXCUSED + ROUNDING * sharpness) * dynamic.norm())
            + ROUNDING * (model.c().norm() * right + left * model.b().norm());
    return difference <= ALLOWED * dynamic.norm() + excused;
  }
}
