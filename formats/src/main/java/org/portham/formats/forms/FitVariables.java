package org.portham.formats.forms;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.portham.api.Complex;
import org.portham.api.Description;
import org.portham.api.InvalidInputException;
import org.portham.api.LinearSystem;
import org.portham.api.Matrix;
import org.portham.api.spi.Value;
import org.portham.formats.variables.Entries;
import org.portham.formats.variables.Variables;

/** Poles and residues as variables, in Portham's own layout or as fitting programs save them. */
final class FitVariables {

  /** What scikit-rf calls the constant term. These names mark its layout. */
  private static final List<String> LISTED_CONSTANTS = List.of("constants", "constant_coeff");

  /** Its other names, besides D. */
  private static final List<String> CONSTANTS =
      List.of("constant", "const", "direct", "feedthrough");

  /**
   * Names that may mean the constant term, as the k of MATLAB's residue does, or something else.
   */
  private static final List<String> DOUBTFUL = List.of("k", "K", "gain", "offset");

  private static final List<String> TERMS_IN_S =
      List.of("E", "e", "h", "proportional", "proportionals", "proportional_coeff");

  private final Scope scope;
  private final Variables variables;
  private final boolean listed;

  private FitVariables(Scope scope) {
    this.scope = scope;
    variables = scope.variables();
    listed =
        Stream.concat(LISTED_CONSTANTS.stream(), Stream.of("proportionals"))
            .anyMatch(variables::has);
  }

  static LinearSystem read(Scope scope) {
    return new FitVariables(scope).read();
  }

  /** A variable of that name might mean something else, so the user is told. */
  static void noteTermInS(Scope scope, String name) {
    scope
        .notes()
        .add(name + " is taken as the term in proportion to s; --name " + name + "= ignores it");
  }

  private LinearSystem read() {
    List<Complex> poles =
        new ArrayList<>(TransferVariables.listOf("poles", variables.value(scope.require("poles"))));
    Value stored = variables.value(scope.require("residues"));
    List<Matrix> residues =
        new ArrayList<>(
            byEntries(stored, poles.size()).orElseGet(() -> residues(stored, poles.size())));
    if (poles.size() != residues.size()) {
      throw new InvalidInputException(
          "there are " + poles.size() + " poles but " + residues.size() + " residues");
    }
    Matrix first = residues.isEmpty() ? variables.matrix(scope.require("D")) : residues.get(0);
    int outputs = first.rows();
    int inputs = first.columns();
    if (residues.stream().anyMatch(other -> other.rows() != outputs || other.columns() != inputs)) {
      throw new InvalidInputException("the residues differ in shape");
    }
    Matrix slope = slope(outputs, inputs);
    Matrix d = constant(outputs, inputs);
    // Portham's own files list every pole, also those of a complex model.
    if (listed && !variables.has("formatVersion")) {
      addConjugates(poles, residues);
    }
    KindVariables.noteAssumedPorts(scope);
    PortChoice ports = scope.choosePorts(outputs, inputs);
    return new Description.PolesAndResidues(
        poles, residues.stream().map(ports::ofBoth).toList(), ports.ofBoth(d), ports.ofBoth(slope));
  }

  private Matrix slope(int outputs, int inputs) {
    Map<String, Matrix> found = new LinkedHashMap<>();
    for (String name : TERMS_IN_S) {
      // A single letter of another shape is something else.
      if ((name.length() == 1 ? fits(name, outputs, inputs) : variables.has(name))
          && variables.matrix(name).norm() != 0) {
        found.put(name, shaped(name, outputs, inputs));
        noteTermInS(scope, name);
      }
    }
    return found.isEmpty() ? Matrix.zeros(outputs, inputs) : agreed(found, "the term in s");
  }

  private static Matrix agreed(Map<String, Matrix> found, String meaning) {
    if (Set.copyOf(found.values()).size() > 1) {
      throw new InvalidInputException(
          String.join(" and ", found.keySet())
              + " each give "
              + meaning
              + ", but differ; ignore one, as in --name "
              + found.keySet().iterator().next()
              + "=");
    }
    return found.values().iterator().next();
  }

  /**
   * scikit-rf has a column for each pole, and a row for each entry of the matrix, row after row.
   */
  private Optional<List<Matrix>> byEntries(Value stored, int poles) {
    if (!listed
        || !(stored instanceof Value.Numbers numbers)
        || numbers.matrix().columns() != poles) {
      return Optional.empty();
    }
    Matrix table = numbers.matrix();
    int ports = (int) Math.round(Math.sqrt(table.rows()));
    return Optional.of(table)
        .filter(square -> ports * ports == table.rows())
        .map(
            square ->
                IntStream.range(0, poles)
                    .mapToObj(k -> rowAfterRow(table.column(k), ports, ports))
                    .toList());
  }

  /** scikit-rf lists one pole of each pair. */
  private void addConjugates(List<Complex> poles, List<Matrix> residues) {
    List<Complex> given = List.copyOf(poles);
    if (given.stream().anyMatch(pole -> pole.imaginary() > 0)
        && given.stream().anyMatch(pole -> pole.imaginary() < 0)) {
      return;
    }
    for (int k = 0; k < given.size(); k++) {
      if (given.get(k).imaginary() != 0) {
        poles.add(given.get(k).conjugate());
        residues.add(Entries.transposed(residues.get(k).adjoint()));
      }
    }
    if (poles.size() > given.size()) {
      scope.notes().add("each complex pole stands for a conjugate pair, as in scikit-rf");
    }
  }

  private Matrix constant(int outputs, int inputs) {
    boolean named = scope.options().maps("D");
    Map<String, Matrix> found = new LinkedHashMap<>();
    Stream.concat(LISTED_CONSTANTS.stream(), CONSTANTS.stream())
        .filter(name -> variables.has(name) && !named)
        .forEach(name -> found.put(name, shaped(name, outputs, inputs)));
    if (found.isEmpty() || scope.find("D").isPresent()) {
      found.put(scope.find("D").orElse(""), scope.feedthrough(outputs, inputs, true));
    }
    Matrix constant = agreed(found, "the constant term");
    for (String name :
        found.containsKey("") && !scope.options().settles("D") ? DOUBTFUL : List.<String>of()) {
      // Beside z and p, a k is their gain.
      boolean gain = name.equals("k") && variables.has("z") && variables.has("p");
      if (!gain && fits(name, outputs, inputs) && variables.matrix(name).norm() != 0) {
        throw Scope.unused(name, "D");
      }
    }
    return constant;
  }

  private boolean fits(String name, int outputs, int inputs) {
    return variables.hasShape(name, outputs, inputs)
        || variables.hasShape(name, outputs * inputs, 1)
        || variables.hasShape(name, 1, outputs * inputs);
  }

  private Matrix shaped(String name, int outputs, int inputs) {
    Matrix given = variables.matrix(name);
    if (!fits(name, outputs, inputs)) {
      throw new InvalidInputException(
          name
              + " must have one number for each of the "
              + outputs * inputs
              + " entries of a residue. To ignore it, pass --name "
              + name
              + "=");
    }
    return given.rows() == outputs && given.columns() == inputs
        ? given
        : rowAfterRow(given, outputs, inputs);
  }

  private static Matrix rowAfterRow(Matrix list, int rows, int columns) {
    List<Complex> entries = Entries.of(list);
    return Entries.matrix(rows, columns, (i, j) -> entries.get(i * columns + j));
  }

  private List<Matrix> residues(Value value, int poles) {
    if (!(value instanceof Value.Cells grid)) {
      Matrix matrix = Variables.matrixOf("residues", value);
      return poles == 1 && matrix.rows() == matrix.columns()
          ? List.of(matrix)
          : TransferVariables.listOf("residues", value).stream()
              .map(entry -> Entries.matrix(1, 1, (i, j) -> entry))
              .toList();
    }
    boolean cellArray = grid.values().stream().noneMatch(cell -> cell instanceof Value.Flat);
    if (cellArray && grid.values().size() == poles && Math.min(grid.rows(), grid.columns()) == 1) {
      return grid.values().stream()
          .map(cell -> Variables.matrixOf("a residue", cell.resolved()))
          .toList();
    }
    List<List<Complex>> lists =
        grid.values().stream()
            .map(cell -> TransferVariables.listOf("residues", cell.resolved()))
            .toList();
    int rows = grid.rows();
    int depth = lists.isEmpty() ? 0 : lists.get(0).size();
    if (lists.stream().anyMatch(list -> list.size() != depth)) {
      throw new InvalidInputException("the rows of residues differ in length");
    }
    boolean last = depth == poles && (rows == grid.columns() || rows != poles);
    boolean first = rows == poles && (!last || grid.nested());
    // Portham's own files count the poles with the last index, unless their format nests lists.
    boolean settled = grid.nested() || cellArray || variables.has("formatVersion");
    if (last && rows == poles && poles > 1 && !settled) {
      throw new InvalidInputException(
          "residues has as many poles as ports, so which index counts the poles is ambiguous; "
              + "give a cell array with one matrix for each pole");
    }
    if (!first && !last) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "residues is %d x %d x %d, but it needs one matrix for each of the %d poles",
              rows,
              grid.columns(),
              depth,
              poles));
    }
    return IntStream.range(0, poles)
        .mapToObj(
            k ->
                first
                    ? Entries.matrix(
                        grid.columns(), depth, (i, j) -> lists.get(k + i * rows).get(j))
                    : Entries.matrix(
                        rows, grid.columns(), (i, j) -> lists.get(i + j * rows).get(k)))
        .toList();
  }
}
