package org.portham.formats.spice;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.portham.formats.spice.Netlists.as;
import static org.portham.formats.spice.Netlists.assertClose;
import static org.portham.formats.spice.Netlists.read;
import static org.portham.formats.spice.Netlists.response;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.portham.api.Description;
import org.portham.api.LinearSystem;
import org.portham.api.Matrix;
import org.portham.api.SystemKind.Ports;
import org.portham.testkit.internal.precise.WideMatrix;

class RandomNetlistsTest {

  @ParameterizedTest
  @EnumSource(Ports.class)
  void theResponseIsThatOfTheNodalEquations(Ports parameters) {
    for (int seed = 0; seed < 80; seed++) {
      RandomCircuit circuit = new RandomCircuit(seed, seed % 3 * 2, seed % 2 == 1);
      LinearSystem netlist = read(circuit.text(), as(parameters, 75.0)).system();
      Description nodal = circuit.nodalEquations(parameters, 75);
      for (double omega : new double[] {1.3e8, 7e9}) {
        assertClose(response(nodal, omega), response(netlist, omega), 1e-9, circuit.text());
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Ports.class)
  void positiveElementsGiveAStorageMatrixWithExactZeros(Ports parameters) {
    for (int seed = 0; seed < 80; seed++) {
      String text = new RandomCircuit(seed, 10, false).text();
      LinearSystem netlist = read(text, as(parameters)).system();
      assertTrue(netlist.construction().proof().isPresent(), text);
      Description.Descriptor pencil = (Description.Descriptor) Netlists.equations(netlist);
      assertEquals(pencil.e(), pencil.e().adjoint(), text);
      assertEquals(pencil.model().b(), pencil.model().c().adjoint(), text);
      assertDefiniteWhereNotZero(pencil.e(), 1e-3, text);
      assertDefiniteWhereNotZero(pencil.model().a().hermitianPart().negate(), -1e-14, text);
    }
  }

  @Test
  void ngspiceAgrees(@TempDir Path folder) throws IOException {
    for (int seed = 100; seed < 120; seed++) {
      RandomCircuit circuit = new RandomCircuit(seed, 3, seed % 2 == 1);
      assertClose(
          Ngspice.scattering(circuit.text(), circuit.pins, 1e9, false, folder),
          response(read(circuit.text(), as(Ports.SCATTERING)).system(), 1e9),
          1e-8,
          circuit.text());
    }
  }

  /**
   * Its least eigenvalue exceeds the level, after scaling to a unit diagonal and without zero rows.
   */
  private static void assertDefiniteWhereNotZero(Matrix matrix, double level, String text) {
    int n = matrix.rows();
    double[] scales =
        IntStream.range(0, n)
            .mapToDouble(i -> matrix.column(i).norm() == 0 ? 0 : 1 / Math.sqrt(matrix.real(i, i)))
            .toArray();
    Matrix scaled = matrix.scale(scales, scales);
    Matrix shifted = Matrix.generate(n, n, (i, j) -> i == j ? 1 - level : scaled.real(i, j));
    assertTrue(shifted.isFinite() && WideMatrix.of(shifted).isPositiveDefinite(), text);
  }
}
