package org.portham.api.spi;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.portham.api.Matrix;

/** One variable of a file. Most formats need only {@link Numbers}. */
public sealed interface Value {

  /** This value, decoded if it was deferred. */
  default Value resolved() {
    return this;
  }

  /** The rows and columns of a matrix, found with as little decoding as the format allows. */
  default Optional<Shape> shape() {
    return Optional.empty();
  }

  /** As a file states it, which may be more than fits into memory. */
  record Shape(long rows, long columns) {}

  /** A matrix whose shape the file states. */
  record Numbers(Matrix matrix) implements Value {
    @Override
    public Optional<Shape> shape() {
      return Optional.of(new Shape(matrix.rows(), matrix.columns()));
    }
  }

  /** A number or a plain list, held as a column; its use decides which way it lies. */
  record Flat(Matrix column) implements Value {
    @Override
    public Optional<Shape> shape() {
      return Optional.of(new Shape(column.rows(), column.columns()));
    }
  }

  /** A string. */
  record Text(String text) implements Value {}

  /**
   * A cell array, or an array of three dimensions as a grid of {@link Flat} lists.
   *
   * @param values column after column
   * @param nested whether the format counts the first index as the outermost, as lists do
   */
  record Cells(int rows, int columns, List<Value> values, boolean nested) implements Value {
    public Value at(int row, int column) {
      return values.get(row + column * rows).resolved();
    }
  }

  /** Named fields, which are decoded only if they are searched. */
  record Struct(Supplier<Map<String, Value>> fields) implements Value {}

  /**
   * An object of a MATLAB or Octave class, whose properties are decoded only if they are needed.
   */
  record Instance(String className, Supplier<Map<String, Value>> properties) implements Value {}

  /**
   * Something else, which is an error only if it is needed.
   *
   * @param fault completes a sentence that begins with the variable's name
   */
  record Unusable(String fault) implements Value {}

  /** Decoded on first use, so that unrelated variables cost nothing and cannot fail. */
  final class Deferred implements Value {
    private final Optional<Shape> announced;
    private final Supplier<Value> decoder;
    private @Nullable Value decoded;

    public Deferred(Supplier<Value> decoder) {
      this.announced = Optional.empty();
      this.decoder = decoder;
    }

    /** Numbers whose shape is known beforehand, so that too many can be refused unread. */
    public Deferred(Shape shape, Supplier<Value> decoder) {
      this.announced = Optional.of(shape);
      this.decoder = decoder;
    }

    @Override
    public Value resolved() {
      return decoded().resolved();
    }

    @Override
    public Optional<Shape> shape() {
      return announced.or(() -> decoded().shape());
    }

    private Value decoded() {
      if (decoded == null) {
        decoded = decoder.get();
      }
      return decoded;
    }
  }
}
