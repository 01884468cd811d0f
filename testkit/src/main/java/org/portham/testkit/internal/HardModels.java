package org.portham.testkit.internal;

import java.util.Arrays;
import java.util.Map;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.testkit.Models;
import org.portham.testkit.RandomMatrices;

/** Strictly passive models whose scaling, basis or ties make them hard to solve and to realize. */
public final class HardModels {
  private HardModels() {}

  /** Each under a name that says what is hard about it. */
  public static Map<String, Model> all() {
    RandomMatrices random = RandomMatrices.real(1);
    Model planted = Models.planted(12, 2, 0.1, random);
    Model skewed = Models.inRandomBasis(planted, 30, random);
    Matrix jordan = Matrix.generate(4, 4, (i, j) -> i == j ? -1 : j == i + 1 ? 1 : 0);
    double[] grading = new double[41];
    Arrays.setAll(grading, k -> k == 40 ? 1 : Math.pow(2.5, k - 20));
    Matrix chain = Models.massSpringChain(20, 1, 0.3, 0.1).systemMatrix();
    double[] units = {1, 1e9, 1e-9};
    Model threePort = Models.planted(8, 3, 0.1, random);
    Model fast = Models.planted(6, 1, 0.5, random);
    return Map.ofEntries(
        Map.entry("basis of condition 30", skewed),
        Map.entry("basis of condition 1e6", Models.inRandomBasis(planted, 1e6, random)),
        Map.entry("long chain", Models.massSpringChain(40, 2, 0.25, 0.1)),
        Map.entry(
            "graded chain",
            Model.ofSystemMatrix(
                chain.scale(grading, Arrays.stream(grading).map(g -> 1 / g).toArray()), 40)),
        Map.entry("gigahertz fit", Models.resonances(15, 3, 6e10, 1e-2, 0.2, random)),
        Map.entry(
            "narrow resonances",
            Models.resonances(8, 2, 1e3, 1e-7, 0.1, RandomMatrices.complex(2))),
        Map.entry(
            "defective pole",
            new Model(
                jordan,
                Matrix.identity(4).column(3),
                Matrix.generate(1, 4, (i, j) -> 1),
                Matrix.scalar(12))),
        Map.entry(
            "hidden triple pole",
            Models.sideBySide(
                planted, Model.ofMatrix(jordan.block(0, 0, 3, 3).plusIdentity(0.98)))),
        Map.entry(
            "frequency, pole and D tie",
            Models.sideBySide(
                Models.sideBySide(planted, Model.scalar(-0.05, 1, 1, 5)),
                Model.scalar(-3, 2, 5, 0.05))),
        Map.entry(
            "poles over twelve decades",
            Models.sideBySide(
                planted,
                new Model(fast.a().times(1e12), fast.b().times(1e12), fast.c(), fast.d()))),
        Map.entry(
            "ports in different units",
            new Model(
                threePort.a(),
                threePort.b().times(Matrix.diagonal(units)),
                Matrix.diagonal(units).times(threePort.c()),
                threePort.d().scale(units, units))));
  }
}
