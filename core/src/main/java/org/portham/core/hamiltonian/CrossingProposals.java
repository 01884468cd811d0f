package org.portham.core.hamiltonian;

import static org.portham.core.algebra.Rounding.EPSILON;

import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.portham.api.Complex;
import org.portham.api.Model;
import org.portham.api.UnreliableResultException;
import org.portham.api.spi.Context;
import org.portham.core.algebra.Algebra;
import org.portham.core.response.FrequencyResponse;
import org.portham.core.response.PortPower;

/**
 * The frequencies at which γ(ξ, ·) may change sign: every eigenvalue of the pencil that rounding
 * could have moved off the imaginary axis. Too many cost only time, so the tests are generous.
 */
public record CrossingProposals(FrequencyResponse response, Context context) {

  /** One eigenproblem resolves this range of pole sizes; a stiffer model gets more of them. */
  private static final double RANGE = 1e7;

  private static final int MOST_RANGES = 5;

  /** The allowance for ill-conditioned eigenvalues. */
  private static final double CONDITION = 1e4;

  /** An eigenvalue this close to the axis, relative to the nearest pole, marks a deep dip of γ. */
  private static final double DIP = 0.03;

  /**
   * A crossing this far from the axis, relative to the nearest pole, has lost most of its digits.
   */
  private static final double FAR_MOVED = 1e-5;

  /**
   * Both sets are symmetric about zero.
   *
   * @param dips where γ comes close to zero without crossing it
   * @param doubtful whether rounding has plainly moved an eigenvalue so far that a band may be lost
   */
  public record Frequencies(
      NavigableSet<Double> crossings, NavigableSet<Double> dips, boolean doubtful) {}

  public Frequencies at(double xi) {
    Algebra algebra = Algebra.of(context);
    return of(response.model().shifted(xi), xi, model -> new Hamiltonian(model, algebra));
  }

  /** The same for any pencil of a model whose A is that of M_ξ. */
  public Frequencies of(Model model, double xi, Function<Model, Hamiltonian> pencil) {
    Frequencies frequencies = new Frequencies(new TreeSet<>(), new TreeSet<>(), false);
    if (response.model().states() == 0) {
      return frequencies;
    }
    double scale = response.frequencyScale() + Math.abs(xi) / 2;
    Hamiltonian.Form fastest =
        form(model, scale, pencil, Hamiltonian::atScale)
            .orElseThrow(() -> new UnreliableResultException("The system pencil is singular"));
    boolean doubtful = collect(fastest, xi, Double.POSITIVE_INFINITY, frequencies);
    List<Double> sizes =
        response.resolvent().eigenvalues().stream()
            .map(pole -> pole.abs() + Math.abs(xi) / 2)
            .sorted(Comparator.reverseOrder())
            .toList();
    int ranges = 1;
    for (double size : sizes) {
      if (size > 0 && size < scale / RANGE && ranges++ < MOST_RANGES) {
        scale = size;
        // Far below the rounding of the fast part, the pencil can be singular in doubles.
        Optional<Hamiltonian.Form> slower = form(model, scale, pencil, Hamiltonian::inverted);
        doubtful |=
            slower.isEmpty() || collect(slower.get(), xi, scale * Math.sqrt(RANGE), frequencies);
      }
    }
    return new Frequencies(frequencies.crossings(), frequencies.dips(), doubtful);
  }

  private static Optional<Hamiltonian.Form> form(
      Model model,
      double scale,
      Function<Model, Hamiltonian> pencil,
      BiFunction<Hamiltonian, Double, Optional<Hamiltonian.Form>> kind) {
    // If the Popov function is singular everywhere, so is the pencil; a nudge to D mends that.
    double nudge =
        16 * EPSILON * (model.d().norm() + model.b().norm() * model.c().norm() / scale)
            + Double.MIN_NORMAL / EPSILON;
    return kind.apply(pencil.apply(model), scale)
        .or(
            () ->
                kind.apply(
                    pencil.apply(
                        new Model(model.a(), model.b(), model.c(), model.d().plusIdentity(nudge))),
                    scale));
  }

  /** Adds the proposals of one eigenproblem, and returns whether they are doubtful. */
  private boolean collect(
      Hamiltonian.Form form, double xi, double largest, Frequencies frequencies) {
    context.count(Context.Step.EIGENPROBLEM);
    List<Complex> values =
        Algebra.of(context).eigenvaluesAndConjugates(form.matrix()).stream()
            .map(form::eigenvalue)
            .filter(value -> value.abs() < largest)
            .map(value -> new Complex(value.real(), Math.abs(value.imaginary())))
            .toList();
    boolean doubtful = false;
    for (Complex value : values) {
      List<Double> pair = List.of(value.imaginary() + 0.0, 0.0 - value.imaginary());
      double local =
          response.resolvent().distanceToSpectrum(PortPower.point(xi, value.imaginary()));
      boolean alone = lacksMirror(value, values);
      doubtful |= alone && Math.abs(value.real()) > FAR_MOVED * local;
      if (alone || isSplitPair(form, value, local)) {
        frequencies.crossings().addAll(pair);
      } else if (value.real() > 0 && value.real() <= DIP * local) {
        frequencies.dips().addAll(pair);
      }
    }
    return doubtful;
  }

  /**
   * Two close crossings leave the axis together, by the root of the noise times the local scale.
   */
  private static boolean isSplitPair(Hamiltonian.Form form, Complex value, double local) {
    double noise = CONDITION * form.noiseAt(value);
    return value.real() * value.real() <= noise * (local + noise);
  }

  /** An eigenvalue that is really off the axis has a partner −λ̄, however ill conditioned it is. */
  static boolean lacksMirror(Complex value, List<Complex> values) {
    double reach = 0.1 * Math.abs(value.real());
    for (Complex other : values) {
      if (value.real() != 0
          && Math.abs(other.real() + value.real()) <= reach
          && Math.abs(other.imaginary() - value.imaginary()) <= reach) {
        return false;
      }
    }
    return true;
  }
}
