package org.portham.formats.forms;

import java.util.List;
import java.util.function.BiFunction;
import org.portham.api.Complex;
import org.portham.api.Description;
import org.portham.api.InvalidInputException;
import org.portham.api.LinearSystem;
import org.portham.api.Matrix;
import org.portham.api.ZerosPolesGain;
import org.portham.api.spi.Value;
import org.portham.formats.variables.Entries;
import org.portham.formats.variables.Variables;

/** A transfer function entry by entry: num and den, or zeros, poles and gain. */
final class TransferVariables {
  private static final Complex ZERO = new Complex(0, 0);

  private TransferVariables() {}

  /** Each is one list of coefficients or a grid of them; one denominator may serve all entries. */
  static LinearSystem fractions(Scope scope) {
    String top = scope.require("num", "numerator");
    String bottom = scope.require("den", "denominator");
    Value.Cells numerators = gridOf(scope.variables().value(top));
    BiFunction<Integer, Integer, List<Complex>> denominators =
        lists(scope, bottom, numerators.rows(), numerators.columns());
    refuseFeedthrough(scope, numerators.rows(), numerators.columns());
    PortChoice ports = scope.choosePorts(numerators.rows(), numerators.columns());
    return new Description.Fractions(
        ports.grid(
            (i, j) ->
                new Description.Fraction(
                    listOf(top, numerators.at(i, j)), denominators.apply(i, j)),
            new Description.Fraction(List.of(), List.of(new Complex(1, 0)))));
  }

  /** The gain is a matrix. Zeros and poles are each one list for all entries, or a grid of them. */
  static LinearSystem zerosPolesAndGain(Scope scope) {
    Matrix gain = scope.variables().matrix(scope.require("gain", "k"));
    BiFunction<Integer, Integer, List<Complex>> zeros =
        lists(scope, scope.require("zeros", "z"), gain.rows(), gain.columns());
    BiFunction<Integer, Integer, List<Complex>> poles =
        lists(scope, scope.require("poles", "p"), gain.rows(), gain.columns());
    refuseFeedthrough(scope, gain.rows(), gain.columns());
    PortChoice ports = scope.choosePorts(gain.rows(), gain.columns());
    return new ZerosPolesGain(
        ports.grid(
            (i, j) ->
                new ZerosPolesGain.Entry(zeros.apply(i, j), poles.apply(i, j), gain.get(i, j)),
            new ZerosPolesGain.Entry(List.of(), List.of(), ZERO)));
  }

  static List<Complex> listOf(String name, Value value) {
    Matrix matrix = Variables.matrixOf(name, value);
    if (Math.min(matrix.rows(), matrix.columns()) > 1) {
      throw new InvalidInputException(
          name
              + " has several rows and columns where one list belongs. A model of many "
              + "ports needs a cell array or an array of three dimensions");
    }
    return Entries.of(matrix);
  }

  /** The list of each entry, from a variable that has one for each or one for all. */
  private static BiFunction<Integer, Integer, List<Complex>> lists(
      Scope scope, String name, int rows, int columns) {
    Value.Cells grid = gridOf(scope.variables().value(name));
    boolean common = grid.values().size() == 1;
    if (!common && (grid.rows() != rows || grid.columns() != columns)) {
      throw new InvalidInputException(
          name
              + " must be one list, or have one for each of the "
              + rows
              + " x "
              + columns
              + " entries");
    }
    return (i, j) -> listOf(name, common ? grid.at(0, 0) : grid.at(i, j));
  }

  /** These forms have their constant term within, so a D beside them may be meant to be added. */
  private static void refuseFeedthrough(Scope scope, int outputs, int inputs) {
    Variables variables = scope.variables();
    if (variables.hasShape("D", outputs, inputs) && variables.matrix("D").norm() != 0) {
      throw new InvalidInputException(
          "D stands beside a transfer function that has no place for it; add it to the function, "
              + "or ignore it with --name D=");
    }
  }

  private static Value.Cells gridOf(Value value) {
    return value instanceof Value.Cells grid ? grid : new Value.Cells(1, 1, List.of(value), false);
  }
}
