package org.portham.core.modal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.spi.Context;
import org.portham.core.algebra.Algebra;
import org.portham.core.response.FrequencyResponse;
import org.portham.linalg.ejml.EjmlProvider;
import org.portham.testkit.Models;
import org.portham.testkit.RandomMatrices;
import org.portham.testkit.internal.HardModels;

/** Each bound of the proof against the quantity that it bounds, measured in another way. */
class ErrorBoundsTest {
  private static final Context CONTEXT = new Context(new EjmlProvider());
  private static final Algebra ALGEBRA = Algebra.of(CONTEXT);

  @Property(seed = "18", tries = 40)
  void theFormIsAsCloseToTheModelAsItSaysAndSaysNoMoreThanItMust(
      @ForAll long seed,
      @ForAll boolean complex,
      @ForAll boolean sharp,
      @ForAll @IntRange(min = 0, max = 3) int decades) {
    RandomMatrices random = complex ? RandomMatrices.complex(seed) : RandomMatrices.real(seed);
    Model model =
        Models.inRandomBasis(Models.planted(14, 2, 1e-4, random), Math.pow(10, decades), random);
    FrequencyResponse response = new FrequencyResponse(model, ALGEBRA);
    Diagonalization plain = Diagonalization.of(response, ALGEBRA).orElseThrow();
    Diagonalization modal = sharp ? plain.sharpened().orElseThrow() : plain;
    double[] unscaled = {1, 1};
    ToDoubleFunction<double[]> bound = modal.error().atDistances(unscaled);
    for (Complex pole : modal.form().poles()) {
      // So close to a pole that the error of the form outweighs the rounding of the sum.
      Complex s = pole.plus(new Complex(1e-5, 0));
      Matrix truth = response.extendedTransfer(s).rounded();
      double allowed =
          bound.applyAsDouble(
                  modal.form().poles().stream()
                      .mapToDouble(other -> s.minus(other).abs())
                      .toArray())
              + modal.form().rounding() * modal.form().moduliAt(s, any -> 1).norm();
      assertEquals(0, modal.form().at(s).minus(truth).norm(), allowed);
      assertTrue(
          !sharp || allowed < 1e-8 * Math.pow(10, decades) * truth.norm(),
          () -> allowed / truth.norm() + " at " + s);
    }
  }

  @Test
  void aDefectivePoleHasNoForm() {
    Model model = HardModels.all().get("defective pole");
    assertEquals(
        Optional.empty(), Diagonalization.of(new FrequencyResponse(model, ALGEBRA), ALGEBRA));
  }

  @Property(seed = "19", tries = 200)
  void noChordClaimsLessSagThanThereIs(
      @ForAll long seed, @ForAll boolean complex, @ForAll boolean beyondPoles) {
    RandomMatrices random = complex ? RandomMatrices.complex(seed) : RandomMatrices.real(seed);
    Model model = Models.inRandomBasis(Models.planted(10, 2, 0.1, random), 100, random);
    ModalForm form =
        Diagonalization.of(new FrequencyResponse(model, ALGEBRA), ALGEBRA).orElseThrow().form();
    Line line = new Line(form, ErrorBound.EXACT, Inequality.ofImpedance(0.05), CONTEXT);
    double from =
        line.beyondPoles * (beyondPoles ? random.uniform(1, 3) : random.uniform(-0.5, 0.5));
    double to =
        beyondPoles && seed % 2 == 0
            ? Double.POSITIVE_INFINITY
            : from + line.beyondPoles * Math.pow(10, random.uniform(-3, -0.4));
    Chord chord = new Chord(line, from, to);
    Matrix start = line.at(from).image();
    Matrix step = line.at(to).image().minus(start);
    double sag =
        DoubleStream.of(0.03, 0.25, 0.5, 0.75, 0.97)
            .map(
                share ->
                    line.at(chord.at(share)).image().minus(start.plus(step.times(share))).norm()
                        / (share * (1 - share)))
            .max()
            .orElseThrow();
    assertFalse(chord.sagIsBelow(sag, Matrix::norm));
    assertTrue(chord.sagIsBelow(1e4 * sag, Matrix::norm));
  }

  @Property(seed = "22", tries = 60)
  void theBernsteinCoefficientsGiveTheResponseToWithinTheRest(
      @ForAll long seed, @ForAll boolean beyondPoles, @ForAll boolean negated) {
    RandomMatrices random = RandomMatrices.complex(seed);
    Model model = Models.planted(6, 2, 1, random);
    ModalForm form =
        Diagonalization.of(new FrequencyResponse(model, ALGEBRA), ALGEBRA).orElseThrow().form();
    Line line =
        new Line(form, ErrorBound.EXACT, new Inequality(0.1, negated ? -1 : 1, 0, 0), CONTEXT);
    double centre =
        beyondPoles ? line.beyondPoles * (seed % 2 == 0 ? 2 : -2) : random.uniform(-1, 1);
    double half = beyondPoles ? 0.2 * line.beyondPoles : 0.05;
    Chord chord = new Chord(line, centre - half, centre + half);
    List<Series> found = new ArrayList<>();
    assertTrue(
        chord.sagIsHarmless(Math.pow(10, random.uniform(-11, -8)), Matrix::norm, found::add));
    Series series = found.get(0);
    double share = random.uniform(0.1, 0.9);
    Matrix value =
        line.at(centre - half)
            .image()
            .times(1 - share)
            .plus(line.at(centre + half).image().times(share));
    double choices = 1;
    for (int i = 1; i < series.degree(); i++) {
      choices *= (series.degree() - i + 1.0) / i;
      value =
          value.plus(
              series
                  .coefficient(i)
                  .times(choices * Math.pow(share, i) * Math.pow(1 - share, series.degree() - i)));
    }
    Line.Node truth = line.at(chord.at(share));
    assertEquals(
        0,
        value.minus(truth.image()).norm(),
        share * (1 - share) * series.rest() + truth.rounding());
  }
}
