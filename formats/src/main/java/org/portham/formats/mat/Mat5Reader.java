package org.portham.formats.mat;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.function.Predicate;
import java.util.zip.InflaterInputStream;
import org.portham.api.InvalidInputException;
import org.portham.formats.variables.Limits;
import org.portham.formats.variables.Value;
import org.portham.formats.variables.Variables;

/**
 * Reads MAT files of level 5, which MATLAB calls versions 5 to 7.
 *
 * <p>This class cuts the file into variables and unpacks those that are wanted, which checks their
 * length and checksum. MFL, which checks neither, then decodes them.
 */
public final class Mat5Reader {
  static final int HEADER = 128;

  private static final int TAG = 8;
  private static final int MATRIX = 14;
  private static final int COMPRESSED = 15;
  private static final int HDF5_VERSION = 0x200;

  /** Enough of a variable for its flags, dimensions and name. */
  private static final int PREAMBLE = 1024;

  private Mat5Reader() {}

  public static boolean recognizes(byte[] bytes) {
    String start =
        new String(bytes, 0, Math.min(bytes.length, HEADER), StandardCharsets.ISO_8859_1);
    return start.startsWith("MATLAB ") || start.endsWith("\1IM") || start.endsWith("\1\0MI");
  }

  public static Variables read(byte[] bytes, Predicate<String> wanted) {
    if (bytes.length < HEADER) {
      throw truncated();
    }
    ByteBuffer file =
        ByteBuffer.wrap(bytes)
            .order(bytes[HEADER - 2] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    if (file.getShort(HEADER - 4) == HDF5_VERSION) {
      throw new InvalidInputException(
          "this is a MAT file of version 7.3; save it again with the option '-v7'");
    }
    Variables variables = new Variables();
    try {
      for (int at = HEADER; at < bytes.length; ) {
        at = readVariable(file, at, wanted, variables);
      }
    } catch (EOFException fault) {
      throw truncated();
    } catch (IOException fault) {
      throw new InvalidInputException("the MAT file is damaged: " + fault.getMessage(), fault);
    }
    return variables;
  }

  /** Returns where the next variable begins. */
  private static int readVariable(
      ByteBuffer file, int at, Predicate<String> wanted, Variables variables) throws IOException {
    if (file.limit() - at < TAG
        || Integer.toUnsignedLong(file.getInt(at + 4)) > file.limit() - at - TAG) {
      throw truncated();
    }
    int type = file.getInt(at);
    int length = file.getInt(at + 4);
    if (type != MATRIX && type != COMPRESSED) {
      throw new IOException("no variable begins at byte " + at);
    }
    Mat5Element preamble;
    try (InputStream in = open(file, at)) {
      preamble = new Mat5Element(in.readNBytes(PREAMBLE), file.order());
    }
    String name = preamble.name();
    if (wanted.test(name)) {
      Limits.requireFileSize(preamble.length());
      try (InputStream in = open(file, at)) {
        // One byte more, so that the inflater reaches and verifies its checksum.
        byte[] element = in.readNBytes((int) preamble.length() + 1);
        if (element.length != preamble.length()) {
          throw new IOException(name + " is not as long as it claims");
        }
        variables.put(name, new Mat5Element(element, file.order()).decode(file));
      }
    } else if (!name.isEmpty()) {
      variables.put(name, Value.SKIPPED);
    }
    return at + TAG + length;
  }

  private static InputStream open(ByteBuffer file, int at) {
    int length = file.getInt(at + 4);
    return file.getInt(at) == MATRIX
        ? new ByteArrayInputStream(file.array(), file.arrayOffset() + at, TAG + length)
        : new InflaterInputStream(
            new ByteArrayInputStream(file.array(), file.arrayOffset() + at + TAG, length));
  }

  private static InvalidInputException truncated() {
    return new InvalidInputException(
        "the MAT file is truncated: it ends in the middle of its data");
  }
}
