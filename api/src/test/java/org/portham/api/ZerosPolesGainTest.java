package org.portham.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ZerosPolesGainTest {
  @Test
  void distinctPolesKeepTheirBitsWhereCoefficientsWouldOverflow() {
    List<Complex> poles = IntStream.range(0, 60).mapToObj(k -> real(-1e10 * (1 + k))).toList();
    List<Complex> zeros = IntStream.range(0, 60).mapToObj(k -> real(-1e10 * (1.5 + k))).toList();
    var function = (Description.PolesAndResidues) of(zeros, poles, 2).toDescription();
    assertEquals(poles, function.poles());
    double atZero = function.d().real(0, 0);
    double expected = 2;
    for (int k = 0; k < poles.size(); k++) {
      atZero -= function.residues().get(k).real(0, 0) / poles.get(k).real();
      expected *= (1.5 + k) / (1 + k);
    }
    assertEquals(expected, atZero, 1e-13 * expected);
  }

  @Test
  void repeatedAndNearlyRepeatedPolesGivePolynomials() {
    List<Complex> pairs =
        List.of(new Complex(-1, 1), new Complex(-1, -1), new Complex(-1, 1), new Complex(-1, -1));
    assertEquals(
        new Description.Fractions(
            List.of(
                List.of(
                    new Description.Fraction(
                        List.of(real(3), real(6)),
                        Stream.of(1, 4, 8, 8, 4).map(k -> real(k)).toList())))),
        of(List.of(real(-2)), pairs, 3).toDescription());
    assertInstanceOf(
        Description.Fractions.class,
        of(List.of(), List.of(real(-1), real(-1 - 1e-9)), 1).toDescription());
  }

  @Test
  void saysSoIfNeitherFormIsAccurate() {
    List<Complex> poles = new ArrayList<>();
    for (int k = 0; k < 6; k++) {
      poles.addAll(List.of(new Complex(-1e-4, 1.1), new Complex(-1e-4, -1.1)));
    }
    assertThrows(UnreliableResultException.class, of(List.of(), poles, 1)::toDescription);
  }

  private static ZerosPolesGain of(List<Complex> zeros, List<Complex> poles, double gain) {
    return new ZerosPolesGain(List.of(List.of(new ZerosPolesGain.Entry(zeros, poles, real(gain)))));
  }

  private static Complex real(double value) {
    return new Complex(value, 0);
  }
}
