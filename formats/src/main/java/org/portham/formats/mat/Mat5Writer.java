package org.portham.formats.mat;

import static org.portham.formats.mat.Mat5Element.TAG;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.portham.api.Matrix;
import org.portham.api.spi.Value;
import org.portham.formats.variables.Variables;

/** Writes MAT files of level 5, column by column and without a copy of any matrix. */
final class Mat5Writer {
  private static final int INT8 = 1;
  private static final int INT32 = 5;
  private static final int UINT32 = 6;
  private static final int DOUBLE = 9;
  private static final int UTF16 = 17;
  private static final int DESCRIPTION = 116;

  private Mat5Writer() {}

  static void write(Variables variables, boolean compress, OutputStream out) throws IOException {
    String description = "MATLAB 5.0 MAT-file, written by Portham";
    String header =
        description + " ".repeat(DESCRIPTION - description.length()) + "\0".repeat(9) + "\1IM";
    out.write(header.getBytes(StandardCharsets.US_ASCII));
    for (String name : variables.names()) {
      if (compress) {
        writeCompressed(name, variables.value(name), out);
      } else {
        writeArray(name, variables.value(name), out);
      }
    }
  }

  private static void writeCompressed(String name, Value value, OutputStream out)
      throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try (OutputStream packing = new DeflaterOutputStream(packed, deflater, 1 << 16)) {
      writeArray(name, value, packing);
    } finally {
      deflater.end();
    }
    out.write(integers(Mat5Element.COMPRESSED, packed.size()));
    packed.writeTo(out);
  }

  private static void writeArray(String name, Value value, OutputStream out) throws IOException {
    if (value instanceof Value.Text text) {
      byte[] data = part(UTF16, text.text().getBytes(StandardCharsets.UTF_16LE));
      writePreamble(name, Mat5Element.CHARACTERS, 1, text.text().length(), data.length, out);
      out.write(data);
      return;
    }
    Matrix matrix = Variables.matrixOf(name, value);
    List<Matrix> parts =
        matrix.isReal() ? List.of(matrix) : List.of(matrix.realPart(), matrix.imaginaryPart());
    long size = (long) Double.BYTES * matrix.rows() * matrix.columns();
    int flags = Mat5Element.DOUBLES | (matrix.isReal() ? 0 : Mat5Element.COMPLEX_FLAG);
    writePreamble(name, flags, matrix.rows(), matrix.columns(), parts.size() * (TAG + size), out);
    byte[] column = new byte[Double.BYTES * matrix.rows()];
    for (Matrix part : parts) {
      out.write(integers(DOUBLE, (int) size));
      for (int j = 0; j < part.columns(); j++) {
        wrap(column).asDoubleBuffer().put(part.column(j).toColumnMajor());
        out.write(column);
      }
    }
  }

  private static void writePreamble(
      String name, int flags, int rows, int columns, long dataLength, OutputStream out)
      throws IOException {
    byte[] shape = integers(UINT32, TAG, flags, 0, INT32, TAG, rows, columns);
    byte[] label = part(INT8, name.getBytes(StandardCharsets.US_ASCII));
    long length = shape.length + label.length + dataLength;
    if (length > Integer.MAX_VALUE) {
      throw new IOException(name + " has more than the 2 GB that a MAT variable may have");
    }
    out.write(integers(Mat5Element.MATRIX, (int) length));
    out.write(shape);
    out.write(label);
  }

  private static byte[] part(int type, byte[] data) {
    byte[] bytes = new byte[TAG + (data.length + 7) / 8 * 8];
    wrap(bytes).putInt(type).putInt(data.length).put(data);
    return bytes;
  }

  private static byte[] integers(int... values) {
    byte[] bytes = new byte[Integer.BYTES * values.length];
    wrap(bytes).asIntBuffer().put(values);
    return bytes;
  }

  private static ByteBuffer wrap(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
