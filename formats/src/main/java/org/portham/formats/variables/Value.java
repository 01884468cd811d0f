package org.portham.formats.variables;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.portham.api.Matrix;

/** One variable of a file. */
public sealed interface Value {

  /** This value, decoded if it was deferred. */
  default Value resolved() {
    return this;
  }

  /** A matrix whose shape the file states. */
  record Numbers(Matrix matrix) implements Value {}

  /** A number or a plain list, held as a column; its use decides which way it lies. */
  record Flat(Matrix column) implements Value {}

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
  record Struct(Supplier<Variables> fields) implements Value {}

  /** An object of a MATLAB or Octave class. */
  record Instance(String className) implements Value {}

  /**
   * Something else, which is an error only if it is needed.
   *
   * @param fault completes a sentence that begins with the variable's name
   */
  record Unusable(String fault) implements Value {}

  /** Decoded on first use, so that unrelated variables cost nothing and cannot fail. */
  final class Deferred implements Value {
    private final Supplier<Value> decoder;
    private @Nullable Value decoded;

    public Deferred(Supplier<Value> decoder) {
      this.decoder = decoder;
    }

    @Override
    public Value resolved() {
      if (decoded == null) {
        decoded = decoder.get().resolved();
      }
      return decoded;
    }
  }
}
