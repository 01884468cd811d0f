package org.portham.formats.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.portham.api.Complex;
import org.portham.api.InvalidInputException;
import org.portham.api.spi.Value;
import org.portham.formats.variables.Dense;
import org.portham.formats.variables.Limits;
import org.portham.formats.variables.Sparse;
import org.portham.formats.variables.Wording;

/**
 * One variable in Octave's text format.
 *
 * @param lines opens the lines that follow the variable's name
 * @param start the number of the line with the name
 * @param end the number of its last line
 */
record OctaveArray(
    String name, Map<String, String> headers, Supplier<Lines> lines, int start, int end) {

  /** The type, without what makes no difference to its text. */
  String type() {
    return headers.getOrDefault("type", "").replaceAll("\\b(global|float|complex|u?int\\d+) ", "");
  }

  long count(String header) {
    String digits = headers.getOrDefault(header, "");
    if (!digits.matches("\\d{1,18}")) {
      throw new InvalidInputException(
          "line " + start + ": " + name + " lacks the count '" + header + "'; is it truncated?");
    }
    return Long.parseLong(digits);
  }

  long[] shape() {
    try (Words words = new Words(lines.get(), end)) {
      return shape(words);
    }
  }

  /** The value, whose entries are read when it is used. */
  Value deferred() {
    if (type().endsWith("string")) {
      return new Value.Deferred(this::text);
    }
    boolean sized = headers.containsKey("ndims") || headers.containsKey("rows");
    return new Value.Deferred(
        () ->
            sized && type().endsWith("matrix") ? Dense.deferred(shape(), this::decode) : decode());
  }

  private long[] shape(Words words) {
    if (!headers.containsKey("ndims")) {
      return new long[] {count("rows"), count("columns")};
    }
    long[] shape = new long[(int) Math.min(count("ndims"), Limits.DEEPEST)];
    Arrays.setAll(shape, k -> words.count());
    return shape;
  }

  private Value text() {
    List<String> text = new ArrayList<>();
    try (Lines all = lines.get()) {
      for (String line = all.next(); line != null && all.number() <= end; line = all.next()) {
        if (!line.isBlank() && !line.strip().startsWith("#")) {
          text.add(line.strip());
        }
      }
    }
    return new Value.Text(String.join("\n", text));
  }

  private Value decode() {
    try (Words words = new Words(lines.get(), end)) {
      return decode(words);
    }
  }

  private Value decode(Words words) {
    Value value =
        switch (type()) {
          case "scalar", "bool" -> numbers(words, 1).byRows(1, 1);
          case "matrix", "bool matrix", "null_matrix" -> matrix(words);
          case "sparse matrix", "sparse bool matrix" -> sparse(words);
          case "diagonal matrix" -> diagonal(words);
          case "permutation matrix" -> permutation(words);
          case "range", "double_range" -> range(words);
          default ->
              throw new InvalidInputException(
                  name + " has the type " + Wording.quoted(type()) + ", not that of a matrix");
        };
    words.requireEnd();
    return value;
  }

  private Value matrix(Words words) {
    long[] shape = shape(words);
    NumberList entries = numbers(words, Limits.requireArray(name, shape));
    return headers.containsKey("ndims")
        ? entries.entries().columnMajor(shape)
        : entries.byRows(shape[0], shape[1]);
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

  /** A constant range, whose step is zero, has its length in place of its limit. */
  private Value range(Words words) {
    double base = words.real();
    double limit = words.real();
    double step = words.real();
    if (step != 0) {
      return Dense.range(name, base, step, limit);
    }
    if (!(limit >= 0 && limit == Math.rint(limit))) {
      throw words.fault(limit + " stands where the length of a constant range belongs");
    }
    return Dense.row(name, (long) limit, k -> base);
  }

  private static NumberList numbers(Words words, int count) {
    NumberList entries = new NumberList();
    for (int k = 0; k < count; k++) {
      entries.add(words.number());
    }
    return entries;
  }
}
