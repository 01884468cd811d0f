package org.portham.formats.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;
import org.portham.api.spi.FileSource;

/** The lines of a text one after the other. Only the present one is kept. */
public final class Lines implements AutoCloseable {
  private final BufferedReader text;
  private int number;

  private Lines(BufferedReader text, int before) {
    this.text = text;
    number = before;
  }

  public static Lines of(FileSource source) {
    try {
      return new Lines(source.text(), 0);
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  /** A piece of a file, before which there are so many lines. */
  static Lines of(String piece, int before) {
    return new Lines(new BufferedReader(new StringReader(piece)), before);
  }

  /** Null at the end. */
  public @Nullable String next() {
    try {
      String line = text.readLine();
      number += line == null ? 0 : 1;
      return line;
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  /** Moves on until the line of this number is behind. */
  Lines after(int last) {
    for (int k = number; k < last; k++) {
      next();
    }
    return this;
  }

  /** Of the line that was returned last, counting from one. */
  public int number() {
    return number;
  }

  @Override
  public void close() {
    try {
      text.close();
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }
}
