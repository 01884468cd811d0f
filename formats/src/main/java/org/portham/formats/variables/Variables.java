package org.portham.formats.variables;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.portham.api.InvalidInputException;
import org.portham.api.Matrix;

/** A file's variables in order. Asking for one that is missing or unfit says so by name. */
public final class Variables {

  /** A dimension about which nothing is known. */
  public static final int ANY = -1;

  private static final int MOST_LISTED = 20;

  private final Map<String, Value> values = new LinkedHashMap<>();

  /** Adds a variable. A repeated name is ambiguous, and so becomes unusable. */
  public Variables put(String name, Value value) {
    values.merge(name, value, (first, second) -> new Value.Unusable("is given twice"));
    return this;
  }

  public Variables put(String name, Matrix matrix) {
    return put(name, new Value.Numbers(matrix));
  }

  public Variables put(String name, double number) {
    return put(name, new Value.Flat(Matrix.scalar(number)));
  }

  public Variables put(String name, String text) {
    return put(name, new Value.Text(text));
  }

  public Map<String, Value> all() {
    return Collections.unmodifiableMap(values);
  }

  public Set<String> names() {
    return all().keySet();
  }

  public boolean has(String name) {
    return values.containsKey(name);
  }

  /** Whether the variable exists and is a matrix of this shape. */
  public boolean hasShape(String name, int rows, int columns) {
    Value value = values.get(name);
    return (value instanceof Value.Numbers || value instanceof Value.Flat)
        && matrix(name).rows() == rows
        && matrix(name).columns() == columns;
  }

  public Matrix matrix(String name) {
    return matrix(name, ANY, ANY);
  }

  /** A matrix. The expected shape is used only where the file leaves the shape open. */
  public Matrix matrix(String name, int rows, int columns) {
    Value value = value(name);
    Matrix matrix;
    if (value instanceof Value.Numbers numbers) {
      matrix = numbers.matrix();
    } else if (value instanceof Value.Flat flat) {
      Matrix column = flat.column();
      matrix =
          rows == 1
              ? Matrix.complex(column.realPart().adjoint(), column.imaginaryPart().adjoint())
              : column;
    } else {
      throw new InvalidInputException(
          name
              + " "
              + (value instanceof Value.Unusable unusable
                  ? unusable.fault()
                  : "is text, not a matrix"));
    }
    boolean empty = matrix.rows() == 0 || matrix.columns() == 0;
    return empty && (rows == 0 || columns == 0)
        ? Matrix.zeros(Math.max(rows, 0), Math.max(columns, 0))
        : matrix;
  }

  public double number(String name) {
    Matrix matrix = matrix(name);
    if (!hasShape(name, 1, 1) || !matrix.isFinite() || !matrix.isReal()) {
      throw new InvalidInputException(name + " must be one finite real number");
    }
    return matrix.real(0, 0);
  }

  public String text(String name) {
    if (value(name) instanceof Value.Text text) {
      return text.text();
    }
    throw new InvalidInputException(name + " must be text");
  }

  private Value value(String name) {
    Value value = values.get(name);
    if (value == null) {
      String listed = values.keySet().stream().limit(MOST_LISTED).collect(Collectors.joining(", "));
      throw new InvalidInputException(
          "there is no variable "
              + name
              + "; the file has "
              + (values.isEmpty() ? "none" : listed)
              + (values.size() > MOST_LISTED ? " and more" : ""));
    }
    return value;
  }
}
