package org.portham.formats.text;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.portham.api.Complex;
import org.portham.api.InvalidInputException;
import org.portham.formats.variables.Dense;
import org.portham.formats.variables.Limits;
import org.portham.formats.variables.Sparse;
import org.portham.formats.variables.Value;

/** The headers and lines of one variable in Octave's text format. */
record OctaveArray(
    String name, Map<String, String> headers, List<String> lines, int start, int end) {

  /** The type, without what makes no difference to its text. */
  String type() {
    return headers.getOrDefault("type", "").replaceAll("\\b(global|float|complex|u?int\\d+) ", "");
  }

  Words words() {
    return new Words(lines, start, end);
  }

  long count(String header) {
    String digits = headers.getOrDefault(header, "");
    if (!digits.matches("\\d{1,18}")) {
      throw new InvalidInputException(
          "line " + start + ": " + name + " lacks the count '" + header + "'; is it truncated?");
    }
    return Long.parseLong(digits);
  }

  long[] shape(Words words) {
    if (!headers.containsKey("ndims")) {
      return new long[] {count("rows"), count("columns")};
    }
    long[] shape = new long[(int) Math.min(count("ndims"), Limits.DEEPEST)];
    Arrays.setAll(shape, k -> words.count());
    return shape;
  }

  Value decode() {
    if (type().endsWith("string")) {
      return new Value.Text(
          lines.subList(start, end).stream()
              .filter(line -> !line.isEmpty() && !line.startsWith("#"))
              .collect(Collectors.joining("\n")));
    }
    Words words = words();
    Value value =
        switch (type()) {
          case "scalar", "bool" -> numbers(words, 1).byRows(name, 1, 1);
          case "matrix", "bool matrix", "null_matrix" -> matrix(words);
          case "sparse matrix", "sparse bool matrix" -> sparse(words);
          case "diagonal matrix" -> diagonal(words);
          case "permutation matrix" -> permutation(words);
          case "range", "double_range" -> range(words);
          default ->
              throw new InvalidInputException(
                  name + " has the type " + Numerals.quoted(type()) + ", not that of a matrix");
        };
    words.requireEnd();
    return value;
  }

  private Value matrix(Words words) {
    long[] shape = shape(words);
    NumberList entries = numbers(words, Limits.requireShape(name, shape));
    return headers.containsKey("ndims")
        ? entries.entries().columnMajor(shape)
        : entries.byRows(name, shape[0], shape[1]);
  }

  private Value sparse(Words words) {
    Sparse matrix = new Sparse(name, count("rows"), count("columns"));
    for (long k = count("nnz"); k > 0; k--) {
      double row = words.real() - 1;
      double column = words.real() - 1;
      Complex entry = words.number();
      matrix.add(row, column, entry.real(), entry.imaginary());
    }
    return matrix.value();
  }

  private Value diagonal(Words words) {
    Sparse matrix = new Sparse(name, count("rows"), count("columns"));
    for (int k = 0, order = (int) Math.min(count("rows"), count("columns")); k < order; k++) {
      Complex entry = words.number();
      matrix.add(k, k, entry.real(), entry.imaginary());
    }
    return matrix.value();
  }

  private Value permutation(Words words) {
    long order = count("size");
    Sparse matrix = new Sparse(name, order, order);
    boolean byColumns = "c".equals(headers.get("orient"));
    for (int k = 0; k < order; k++) {
      double other = words.real() - 1;
      matrix.add(byColumns ? other : k, byColumns ? k : other, 1, 0);
    }
    return matrix.value();
  }

  private Value range(Words words) {
    double base = words.real();
    double limit = words.real();
    double step = words.real();
    // As in Octave, a limit that rounding has put just short of a step still includes it.
    long count =
        (long) Math.max(0, Math.floor((limit - base) / step * (1 + 3 * Math.ulp(1.0))) + 1);
    Limits.requireShape(name, 1, count);
    return new Dense(k -> base + k * step, null).columnMajor(1, count);
  }

  private static NumberList numbers(Words words, int count) {
    NumberList entries = new NumberList();
    for (int k = 0; k < count; k++) {
      entries.add(words.number());
    }
    return entries;
  }
}
