package org.portham.formats.variables;

import org.portham.api.Matrix;

/** One variable of a file. */
public sealed interface Value {

  /** A matrix whose shape the file states. */
  record Numbers(Matrix matrix) implements Value {}

  /** A number or a plain list, held as a column; its use decides which way it lies. */
  record Flat(Matrix column) implements Value {}

  record Text(String text) implements Value {}

  /**
   * Something else, which is an error only if it is needed.
   *
   * @param fault completes a sentence that begins with the variable's name
   */
  record Unusable(String fault) implements Value {}

  /** Stands for a variable that was not asked for. */
  Value SKIPPED = new Unusable("was not read");
}
