package org.portham.formats.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.api.spi.Value;
import org.portham.formats.variables.Limits;

/** The right-hand sides that need no computing: numbers, matrices, cells of them, zeros and eye. */
final class ScriptLiteral {
  private static final Pattern FILLED =
      Pattern.compile("(zeros|ones|eye)\\s*\\(\\s*(\\d{1,9})\\s*(?:,\\s*(\\d{1,9})\\s*)?\\)");

  /** A sign before a blank joins its neighbours, as in 1 + 2i; in [1 -2] it does not. */
  private static final Pattern JOINING_SIGN = Pattern.compile("(?<!\\s)\\s*+([+-])\\s++");

  private final String name;
  private final int line;

  ScriptLiteral(String name, int line) {
    this.name = name;
    this.line = line;
  }

  static Value computed(int line) {
    return new Value.Unusable(
        "is computed in line "
            + line
            + ", and a script is never run; run it yourself and save the matrices");
  }

  Value parse(String text) {
    return text.startsWith("{") && text.endsWith("}") ? cells(text) : signed(text);
  }

  /** With a leading minus or a trailing transposition. */
  private Value signed(String text) {
    Optional<Complex> number = Numerals.parse(joined(text));
    if (number.isPresent()) {
      return matrix(text);
    }
    boolean negated = text.startsWith("-");
    int suffix = text.endsWith(".'") ? 2 : text.endsWith("'") ? 1 : 0;
    Value value = plain(text.substring(negated ? 1 : 0, text.length() - suffix).strip());
    if (!(value instanceof Value.Numbers numbers)) {
      return value;
    }
    Matrix matrix = negated ? numbers.matrix().negate() : numbers.matrix();
    return new Value.Numbers(
        switch (suffix) {
          case 1 -> matrix.adjoint();
          case 2 -> Matrix.complex(matrix.realPart().adjoint(), matrix.imaginaryPart().adjoint());
          default -> matrix;
        });
  }

  private Value plain(String text) {
    Matcher filled = FILLED.matcher(text);
    if (filled.matches()) {
      int rows = Integer.parseInt(filled.group(2));
      int columns = Integer.parseInt(Objects.requireNonNullElse(filled.group(3), filled.group(2)));
      Limits.requireShape(name, rows, columns);
      int diagonal = filled.group(1).equals("zeros") ? 0 : 1;
      int others = filled.group(1).equals("ones") ? 1 : 0;
      return new Value.Numbers(
          Matrix.generate(rows, columns, (i, j) -> i == j ? diagonal : others));
    }
    return text.startsWith("[") && text.endsWith("]")
        ? matrix(text.substring(1, text.length() - 1))
        : computed(line);
  }

  private Value matrix(String inside) {
    List<String> rows = split(inside, ";");
    NumberList entries = new NumberList();
    int width = 0;
    for (int i = 0; i < rows.size(); i++) {
      List<String> words = split(joined(rows.get(i)), ", \t");
      for (String word : words) {
        Optional<Complex> number = Numerals.parse(word);
        if (number.isEmpty()) {
          return computed(line);
        }
        entries.add(number.get());
      }
      if (i > 0 && words.size() != width) {
        return ragged(i, words.size(), width);
      }
      width = words.size();
    }
    return entries.byRows(name, rows.size(), width);
  }

  private Value cells(String text) {
    List<List<String>> rows =
        split(text.substring(1, text.length() - 1), ";").stream()
            .map(row -> split(joined(row), ", \t"))
            .toList();
    int width = rows.isEmpty() ? 0 : rows.get(0).size();
    for (int i = 0; i < rows.size(); i++) {
      if (rows.get(i).size() != width) {
        return ragged(i, rows.get(i).size(), width);
      }
    }
    List<Value> cells =
        IntStream.range(0, Limits.requireCells(name, rows.size(), width))
            .mapToObj(k -> signed(rows.get(k % rows.size()).get(k / rows.size())))
            .toList();
    return new Value.Cells(rows.size(), width, cells, false);
  }

  private static Value ragged(int row, int found, int width) {
    return new Value.Unusable(
        "has " + found + " entries in row " + (row + 1) + " but " + width + " in row 1");
  }

  private static String joined(String text) {
    return JOINING_SIGN.matcher(text).replaceAll("$1");
  }

  /** The pieces that are not blank, between separators outside brackets. */
  private static List<String> split(String text, String separators) {
    List<String> pieces = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int at = 0; at <= text.length(); at++) {
      char next = at < text.length() ? text.charAt(at) : ' ';
      depth += next == '[' || next == '(' ? 1 : next == ']' || next == ')' ? -1 : 0;
      if (at == text.length() || (depth == 0 && separators.indexOf(next) >= 0)) {
        String piece = text.substring(start, at).strip();
        if (!piece.isEmpty()) {
          pieces.add(piece);
        }
        start = at + 1;
      }
    }
    return pieces;
  }
}
