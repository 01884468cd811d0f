package org.portham.formats.mat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.portham.api.spi.Value;
import org.portham.formats.variables.Dense;
import org.portham.formats.variables.Limits;
import org.portham.formats.variables.NumberType;
import org.portham.formats.variables.Sparse;
import org.portham.formats.variables.Variables;

/** Reads MAT files of version 4: for each matrix five integers, a name and the entries. */
final class Mat4Reader {
  private static final int HEADER = 20;
  private static final int LONGEST_NAME = 4096;
  private static final int BIG_ENDIAN = 1000;
  private static final int FULL = 0;
  private static final int TEXT = 1;
  private static final int SPARSE = 2;
  private static final List<NumberType> PRECISIONS =
      List.of(
          NumberType.FLOAT64,
          NumberType.FLOAT32,
          NumberType.INT32,
          NumberType.INT16,
          NumberType.UINT16,
          NumberType.UINT8);

  /** The decimal digits of the code are the byte order, zero, the precision and the kind. */
  private record Header(
      ByteBuffer file, int code, int rows, int columns, int imaginary, int nameLength) {

    static Header at(byte[] bytes, int at) {
      ByteBuffer file = ByteBuffer.wrap(bytes);
      int offset = file.getInt(at) / BIG_ENDIAN == 1 ? BIG_ENDIAN : 0;
      file.order(offset == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
      return new Header(
          file,
          file.getInt(at) - offset,
          file.getInt(at + 4),
          file.getInt(at + 8),
          file.getInt(at + 12),
          file.getInt(at + 16));
    }

    boolean isValid() {
      return code >= 0
          && code / 10 < PRECISIONS.size()
          && code % 10 <= SPARSE
          && Math.min(rows, columns) >= 0
          && (imaginary == 0 || imaginary == 1)
          && nameLength > 0
          && nameLength <= LONGEST_NAME;
    }

    NumberType type() {
      return PRECISIONS.get(code / 10);
    }

    double partLength() {
      return (double) rows * columns * type().size();
    }
  }

  private Mat4Reader() {}

  static boolean recognizes(byte[] bytes) {
    return bytes.length >= HEADER && Header.at(bytes, 0).isValid();
  }

  static Variables read(byte[] bytes) {
    Variables variables = new Variables();
    for (int at = 0; at < bytes.length; ) {
      if (bytes.length - at < HEADER) {
        throw MatFaults.truncated();
      }
      Header header = Header.at(bytes, at);
      if (!header.isValid()) {
        throw MatFaults.damaged("no variable begins at byte " + at);
      }
      int start = at + HEADER + header.nameLength();
      double end = start + (1 + header.imaginary()) * header.partLength();
      if (end > bytes.length) {
        throw MatFaults.truncated();
      }
      String name =
          new String(bytes, at + HEADER, header.nameLength(), StandardCharsets.ISO_8859_1).trim();
      Supplier<Value> decoder = () -> decode(name, header, start);
      variables.put(
          name,
          header.code() % 10 == FULL
              ? new Value.Deferred(new Value.Shape(header.rows(), header.columns()), decoder)
              : new Value.Deferred(decoder));
      at = (int) end;
    }
    return variables;
  }

  private static Value decode(String name, Header header, int start) {
    IntToDoubleFunction re = header.type().view(header.file(), start);
    if (header.code() % 10 == SPARSE) {
      return sparse(name, header.rows(), header.columns(), re);
    }
    int count = Limits.requireArray(name, header.rows(), header.columns());
    if (header.code() % 10 == TEXT) {
      return new Dense(re, null).text(count);
    }
    IntToDoubleFunction im = header.type().view(header.file(), start + (int) header.partLength());
    return new Dense(re, header.imaginary() == 1 ? im : null)
        .columnMajor(header.rows(), header.columns());
  }

  /** A table of row, column, real part and perhaps imaginary part, whose last line is the shape. */
  private static Value sparse(String name, int lines, int width, IntToDoubleFunction table) {
    if (lines == 0 || width < 3 || width > 4) {
      throw MatFaults.damaged(name + " is not a sparse matrix");
    }
    Sparse matrix =
        new Sparse(
            name, (long) table.applyAsDouble(lines - 1), (long) table.applyAsDouble(2 * lines - 1));
    for (int k = 0; k < lines - 1; k++) {
      matrix.add(
          table.applyAsDouble(k) - 1,
          table.applyAsDouble(k + lines) - 1,
          table.applyAsDouble(k + 2 * lines),
          width == 4 ? table.applyAsDouble(k + 3 * lines) : 0);
    }
    return matrix.value();
  }
}
