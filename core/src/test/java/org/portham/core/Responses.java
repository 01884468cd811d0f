package org.portham.core;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Function;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.Monitor;
import org.portham.core.algebra.Algebra;
import org.portham.linalg.ejml.EjmlProvider;

/** Transfer functions by plain solves, independent of the checks inside the conversions. */
final class Responses {
  static final Algebra ALGEBRA = new Algebra(new EjmlProvider());

  private Responses() {}

  static Conversions conversions(List<String> warnings) {
    Monitor monitor =
        new Monitor() {
          @Override
          public void warning(String message) {
            warnings.add(message);
          }
        };
    return Portham.of(ProviderRegistry.of(new EjmlProvider())).withMonitor(monitor).conversions();
  }

  static Matrix at(Model model, Complex s) {
    Matrix shifted = Matrix.identity(model.states()).times(s).minus(model.a());
    return model.c().times(ALGEBRA.solve(shifted, model.b()).orElseThrow()).plus(model.d());
  }

  /** Compares at points near the axis, from a tenth of the rate to ten times it. */
  static void assertResponse(
      Function<Complex, Matrix> expected, Model model, double rate, double tolerance) {
    for (double omega : new double[] {-1.3, 0.1, 0.47, 1.1, 2.9, 10}) {
      Complex s = new Complex(0.01 * rate, omega * rate);
      Matrix value = expected.apply(s);
      double error = value.minus(at(model, s)).norm() / value.norm();
      assertTrue(error <= tolerance, "error " + error + " at " + s);
    }
  }
}
