package org.portham.formats.mat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import org.portham.api.Matrix;
import org.portham.formats.variables.Limits;
import org.portham.formats.variables.Value;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;

/** The unpacked bytes of one variable, or of its beginning. */
final class Mat5Element {
  private static final int TAG = 8;
  private static final int CHARACTERS = 4;
  private static final int LAST_NUMERIC = 15;
  private static final int OPAQUE = 17;

  /** The bytes of one part: flags, dimensions, name or data. */
  private record Part(int start, int length, int next) {}

  private final ByteBuffer bytes;

  Mat5Element(byte[] bytes, ByteOrder order) {
    this.bytes = ByteBuffer.wrap(bytes).order(order);
  }

  /** The length that the variable claims, with its tag. */
  long length() {
    return TAG + Integer.toUnsignedLong(bytes.getInt(4));
  }

  String name() throws IOException {
    Part second = part(flags().next());
    Part name = kind() == OPAQUE ? second : part(second.next());
    return new String(bytes.array(), name.start(), name.length(), StandardCharsets.ISO_8859_1);
  }

  Value decode(ByteBuffer file) throws IOException {
    if (kind() < CHARACTERS || kind() > LAST_NUMERIC) {
      return new Value.Unusable(
          "is "
              + (kind() == 1 ? "a cell array" : kind() == 2 ? "a struct" : "an object")
              + ", not a matrix");
    }
    Part dimensions = part(flags().next());
    if (dimensions.length() != 2 * Integer.BYTES) {
      return new Value.Unusable(
          "has " + dimensions.length() / Integer.BYTES + " dimensions, not 2");
    }
    Limits.requireShape(
        name(), bytes.getInt(dimensions.start()), bytes.getInt(dimensions.start() + Integer.BYTES));
    // MFL allocates whatever a part claims, so every claim is checked first.
    for (int at = TAG; at < bytes.limit(); ) {
      at = part(at).next();
    }
    ByteBuffer alone =
        ByteBuffer.allocate(Mat5Reader.HEADER + bytes.limit())
            .put(file.slice(0, Mat5Reader.HEADER))
            .put(bytes.array());
    Arrays.fill(
        alone.array(), Mat5Reader.HEADER - 12, Mat5Reader.HEADER - 4, (byte) 0); // No subsystem.
    try {
      return valueOf(
          Mat5.newReader(Sources.wrap(alone.array()))
              .setBufferAllocator(new HeapBuffers())
              .readMat()
              .getArray(0));
    } catch (IOException | RuntimeException fault) {
      throw new IOException("the data of " + name() + " do not fit its description", fault);
    }
  }

  private static Value valueOf(Array array) {
    if (array instanceof Char text) {
      return new Value.Text(text.asCharSequence().toString());
    }
    int rows = array.getNumRows();
    int columns = array.getNumCols();
    var numbers = (us.hebi.matlab.mat.types.Matrix) array;
    double[] re = new double[rows * columns];
    double[] im = new double[numbers.isComplex() ? re.length : 0];
    if (array instanceof Sparse sparse) {
      sparse.forEach(
          (row, column, real, imaginary) -> {
            int index = Objects.checkIndex(row, rows) + column * rows;
            re[index] = real;
            if (im.length > 0) {
              im[index] = imaginary;
            }
          });
    } else {
      Arrays.setAll(re, numbers::getDouble);
      Arrays.setAll(im, numbers::getImaginaryDouble);
    }
    Matrix real = Matrix.ofColumnMajor(rows, columns, re);
    return new Value.Numbers(
        im.length == 0 ? real : Matrix.complex(real, Matrix.ofColumnMajor(rows, columns, im)));
  }

  private int kind() throws IOException {
    return bytes.getInt(flags().start()) & 0xff;
  }

  private Part flags() throws IOException {
    return part(TAG);
  }

  private Part part(int at) throws IOException {
    if (bytes.limit() - at >= TAG) {
      // Up to four bytes are packed into the tag itself, with their count in its upper half.
      int packed = bytes.getInt(at) >>> 16;
      int length = packed > 0 ? packed : bytes.getInt(at + 4);
      int start = at + (packed > 0 ? 4 : TAG);
      if (packed <= 4
          && length >= 0
          && length <= bytes.limit() - start
          && (at > TAG || length == TAG)) {
        return new Part(start, length, (start + length + 7) / 8 * 8);
      }
    }
    throw new IOException("a part of a variable does not fit into it");
  }

  private static final class HeapBuffers implements BufferAllocator {
    @Override
    public ByteBuffer allocate(int size) {
      return ByteBuffer.allocate(size);
    }

    @Override
    public void release(ByteBuffer buffer) {}
  }
}
