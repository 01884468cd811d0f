package org.portham.formats.variables;

import java.nio.ByteBuffer;
import java.util.function.IntToDoubleFunction;

/** The ways in which binary files store a number. */
public enum NumberType {
  INT8(1),
  UINT8(1),
  INT16(2),
  UINT16(2),
  INT32(4),
  UINT32(4),
  INT64(8),
  UINT64(8),
  FLOAT32(4),
  FLOAT64(8);

  private final int size;

  NumberType(int size) {
    this.size = size;
  }

  /** The bytes of one number. */
  public int size() {
    return size;
  }

  /** The numbers that follow one another from this byte on, without copying them. */
  public IntToDoubleFunction view(ByteBuffer bytes, int start) {
    return switch (this) {
      case INT8 -> k -> bytes.get(start + k);
      case UINT8 -> k -> Byte.toUnsignedInt(bytes.get(start + k));
      case INT16 -> k -> bytes.getShort(start + k * size);
      case UINT16 -> k -> bytes.getChar(start + k * size);
      case INT32 -> k -> bytes.getInt(start + k * size);
      case UINT32 -> k -> (double) Integer.toUnsignedLong(bytes.getInt(start + k * size));
      case INT64 -> k -> (double) bytes.getLong(start + k * size);
      case UINT64 -> k -> unsigned(bytes.getLong(start + k * size));
      case FLOAT32 -> k -> bytes.getFloat(start + k * size);
      case FLOAT64 -> k -> bytes.getDouble(start + k * size);
    };
  }

  private static double unsigned(long bits) {
    return bits >= 0 ? (double) bits : 2 * (double) ((bits >>> 1) | (bits & 1));
  }
}
