package org.portham.formats.variables;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.portham.api.InvalidInputException;
import org.portham.api.Matrix;
import org.portham.api.spi.Value;

/** A file's variables in order. Asking for one that is missing or unfit says so by name. */
public final class Variables {

  /** A dimension about which nothing is known. */
  public static final int ANY = -1;

  private static final int MOST_LISTED = 20;

  private final Map<String, Value> values = new LinkedHashMap<>();

  public static Variables of(Map<String, Value> values) {
    Variables variables = new Variables();
    variables.values.putAll(values);
    return variables;
  }

  public static Variables of(Value.Struct struct) {
    return of(struct.fields().get());
  }

  /** Whether every format, and MATLAB, takes the name. */
  public static boolean isName(String name) {
    return name.matches("[A-Za-z]\\w{0,62}");
  }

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

  /** The values as they are held, some perhaps deferred. */
  public Map<String, Value> all() {
    return Collections.unmodifiableMap(values);
  }

  public Set<String> names() {
    return all().keySet();
  }

  public boolean has(String name) {
    return values.containsKey(name);
  }

  /** A variable, or a field of a struct as in {@code sys.A}. */
  public Optional<Value> find(String path) {
    int dot = path.indexOf('.');
    if (!has(path) && dot > 0 && values.get(path.substring(0, dot)) instanceof Value.Struct owner) {
      return of(owner).find(path.substring(dot + 1));
    }
    return Optional.ofNullable(values.get(path));
  }

  public Value value(String name) {
    Value value =
        find(name)
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "there is no variable " + name + "; the file has " + listing()))
            .resolved();
    return withinOrder(name, value);
  }

  /** The names, for a message. */
  public String listing() {
    return values.isEmpty() ? "none" : Wording.firstOf(values.keySet(), MOST_LISTED);
  }

  /** Whether the variable exists and is a matrix. */
  public boolean hasMatrix(String name) {
    return has(name) && (value(name) instanceof Value.Numbers || value(name) instanceof Value.Flat);
  }

  /** Whether the variable exists and is a matrix of this shape. */
  public boolean hasShape(String name, int rows, int columns) {
    return shape(name).equals(Optional.of(new Value.Shape(rows, columns))) && hasMatrix(name);
  }

  /** The shape of a variable that is an array of numbers, which need not be read for that. */
  public Optional<Value.Shape> shape(String name) {
    return find(name).flatMap(Value::shape);
  }

  public Matrix matrix(String name) {
    return matrix(name, ANY, ANY);
  }

  /** A matrix. The expected shape is used only where the file leaves the shape open. */
  public Matrix matrix(String name, int rows, int columns) {
    Value value = value(name);
    Matrix matrix = matrixOf(name, value);
    if (value instanceof Value.Flat && rows == 1) {
      matrix = Entries.transposed(matrix);
    }
    boolean empty = matrix.rows() == 0 || matrix.columns() == 0;
    return empty && (rows == 0 || columns == 0)
        ? Matrix.zeros(Math.max(rows, 0), Math.max(columns, 0))
        : matrix;
  }

  public double number(String name) {
    Matrix matrix = matrix(name);
    if (matrix.rows() != 1 || matrix.columns() != 1 || !matrix.isFinite() || !matrix.isReal()) {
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

  /** The numbers of a resolved value, with a list as a column. */
  public static Matrix matrixOf(String name, Value value) {
    return arrayOf(name, withinOrder(name, value));
  }

  /** The same, however many rows or columns there are. */
  public static Matrix arrayOf(String name, Value value) {
    if (value instanceof Value.Numbers numbers) {
      return numbers.matrix();
    }
    if (value instanceof Value.Flat flat) {
      return flat.column();
    }
    if (value instanceof Value.Unusable unusable) {
      throw new InvalidInputException(name + " " + unusable.fault());
    }
    String kind =
        value instanceof Value.Text
            ? "text"
            : value instanceof Value.Cells
                ? "a cell array or has three dimensions"
                : value instanceof Value.Struct ? "a struct" : "an object";
    throw new InvalidInputException(name + " is " + kind + ", not a matrix");
  }

  /** Only samples may be longer, and they do not come this way. */
  private static Value withinOrder(String name, Value value) {
    Optional<Value.Shape> shape =
        value instanceof Value.Cells grid
            ? Optional.of(new Value.Shape(grid.rows(), grid.columns()))
            : value.shape();
    shape
        .filter(size -> Math.max(size.rows(), size.columns()) > Limits.LARGEST_ORDER)
        .ifPresent(size -> Limits.requireShape(name, size.rows(), size.columns()));
    return value;
  }
}
