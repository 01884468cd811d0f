package org.portham.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.portham.api.Complex;
import org.portham.api.Description;
import org.portham.api.InvalidInputException;
import org.portham.api.Matrix;
import org.portham.api.spi.Value;
import org.portham.formats.variables.Variables;

/** A transfer function as variables: num and den, or poles, residues and D. */
final class TransferVariables {
  private TransferVariables() {}

  /** Each is one list of coefficients or a grid of them; one denominator may serve all entries. */
  static Description fractions(Scope scope) {
    String top = scope.require("num", "numerator");
    String bottom = scope.require("den", "denominator");
    Value.Cells numerators = gridOf(scope.variables().value(top));
    Value.Cells denominators = gridOf(scope.variables().value(bottom));
    boolean common = denominators.values().size() == 1;
    if (!common
        && (denominators.rows() != numerators.rows()
            || denominators.columns() != numerators.columns())) {
      throw new InvalidInputException(
          bottom + " must be one polynomial, or have one for each entry of " + top);
    }
    List<List<Description.Fraction>> entries = new ArrayList<>();
    for (int i = 0; i < numerators.rows(); i++) {
      List<Description.Fraction> row = new ArrayList<>();
      for (int j = 0; j < numerators.columns(); j++) {
        row.add(
            new Description.Fraction(
                listOf(top, numerators.at(i, j)),
                listOf(bottom, common ? denominators.at(0, 0) : denominators.at(i, j))));
      }
      entries.add(row);
    }
    scope
        .find("D")
        .ifPresent(
            name ->
                scope
                    .notes()
                    .add(name + " is ignored: " + top + "/" + bottom + " is the whole model"));
    return new Description.Fractions(entries);
  }

  static Description polesAndResidues(Scope scope) {
    Variables variables = scope.variables();
    List<Complex> poles = listOf("poles", variables.value(scope.require("poles")));
    List<Matrix> residues = residues(variables.value(scope.require("residues")), poles.size());
    int ports =
        residues.isEmpty() ? variables.matrix(scope.require("D")).rows() : residues.get(0).rows();
    for (String name : List.of("E", "e", "h", "proportional")) {
      if (variables.hasShape(name, ports, ports) && variables.matrix(name).norm() != 0) {
        throw new InvalidInputException(
            name
                + " is not zero, and a term in proportion to s makes the model improper. Remove "
                + name
                + " to examine the rest");
      }
    }
    return new Description.PolesAndResidues(poles, residues, scope.feedthrough(ports, true));
  }

  private static List<Matrix> residues(Value value, int poles) {
    if (!(value instanceof Value.Cells grid)) {
      Matrix matrix = Variables.matrixOf("residues", value);
      return poles == 1 && matrix.rows() == matrix.columns()
          ? List.of(matrix)
          : listOf("residues", value).stream()
              .map(entry -> matrixOf(1, 1, (i, j) -> entry))
              .toList();
    }
    boolean cellArray = grid.values().stream().noneMatch(cell -> cell instanceof Value.Flat);
    if (cellArray && grid.values().size() == poles && Math.min(grid.rows(), grid.columns()) == 1) {
      return grid.values().stream()
          .map(cell -> Variables.matrixOf("a residue", cell.resolved()))
          .toList();
    }
    List<List<Complex>> lists =
        grid.values().stream().map(cell -> listOf("residues", cell.resolved())).toList();
    int rows = grid.rows();
    int depth = lists.isEmpty() ? 0 : lists.get(0).size();
    if (lists.stream().anyMatch(list -> list.size() != depth)) {
      throw new InvalidInputException("the rows of residues differ in length");
    }
    boolean last = depth == poles && rows == grid.columns();
    boolean first = rows == poles && (!last || grid.nested());
    if (last && rows == poles && poles > 1 && !grid.nested() && !cellArray) {
      throw new InvalidInputException(
          "residues has as many poles as ports, so which index counts the poles is ambiguous; "
              + "give a cell array with one matrix for each pole");
    }
    if (!first && !last) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "residues is %d x %d x %d, but it needs one square matrix for each of the %d poles",
              rows,
              grid.columns(),
              depth,
              poles));
    }
    return IntStream.range(0, poles)
        .mapToObj(
            k ->
                first
                    ? matrixOf(grid.columns(), depth, (i, j) -> lists.get(k + i * rows).get(j))
                    : matrixOf(rows, rows, (i, j) -> lists.get(i + j * rows).get(k)))
        .toList();
  }

  private static Value.Cells gridOf(Value value) {
    return value instanceof Value.Cells grid ? grid : new Value.Cells(1, 1, List.of(value), false);
  }

  private static List<Complex> listOf(String name, Value value) {
    Matrix matrix = Variables.matrixOf(name, value);
    if (Math.min(matrix.rows(), matrix.columns()) > 1) {
      throw new InvalidInputException(
          name
              + " has several rows and columns where one list belongs. A square model of many "
              + "ports needs a cell array or an array of three dimensions");
    }
    return IntStream.range(0, matrix.rows() * matrix.columns())
        .mapToObj(k -> matrix.get(k % matrix.rows(), k / matrix.rows()))
        .toList();
  }

  private static Matrix matrixOf(
      int rows, int columns, BiFunction<Integer, Integer, Complex> entry) {
    return Matrix.complex(
        Matrix.generate(rows, columns, (i, j) -> entry.apply(i, j).real()),
        Matrix.generate(rows, columns, (i, j) -> entry.apply(i, j).imaginary()));
  }
}
