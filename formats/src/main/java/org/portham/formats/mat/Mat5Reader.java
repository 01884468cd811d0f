package org.portham.formats.mat;

import static org.portham.formats.mat.Mat5Element.COMPRESSED;
import static org.portham.formats.mat.Mat5Element.MATRIX;
import static org.portham.formats.mat.Mat5Element.TAG;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;
import org.portham.formats.variables.Limits;
import org.portham.formats.variables.Variables;

/**
 * Reads MAT files of level 5, which MATLAB calls versions 5 to 7. It cuts the file into variables;
 * one that is used is unpacked, with its length and checksum verified.
 */
final class Mat5Reader {
  private static final int HEADER = 128;

  /** Enough of a variable for its flags, dimensions, name and class. */
  private static final int PREAMBLE = 8192;

  /** Deflate cannot compress by more than this. */
  private static final long BEST_COMPRESSION = 1032;

  private final Variables variables = new Variables();
  private @Nullable Supplier<Mat5Element> objectData;
  private final ObjectStore objects = new ObjectStore(this::objectCells);

  private Mat5Reader() {}

  static boolean recognizes(byte[] opening) {
    String header = headerOf(opening);
    return (header.startsWith("MATLAB 5.0 MAT") && !isHdf5(opening))
        || header.endsWith("\1IM")
        || header.endsWith("\1\0MI");
  }

  /** By the number that ends the header: its text says 7.0 in the earliest such files. */
  static boolean isHdf5(byte[] opening) {
    String header = headerOf(opening);
    return header.startsWith("MATLAB 7.3 MAT")
        || header.endsWith("\0\2IM")
        || header.endsWith("\2\0MI");
  }

  private static String headerOf(byte[] opening) {
    return new String(opening, 0, Math.min(opening.length, HEADER), StandardCharsets.ISO_8859_1);
  }

  static Variables read(byte[] bytes) {
    if (bytes.length < HEADER) {
      throw MatFaults.truncated();
    }
    ByteBuffer file = wrap(bytes);
    Mat5Reader reader = new Mat5Reader();
    for (int at = HEADER; at < bytes.length; ) {
      if (bytes.length - at < TAG
          || Integer.toUnsignedLong(file.getInt(at + 4)) > bytes.length - at - TAG) {
        throw MatFaults.truncated();
      }
      ByteBuffer stored = file.slice(at, TAG + file.getInt(at + 4)).order(file.order());
      if (stored.getInt(0) != MATRIX && stored.getInt(0) != COMPRESSED) {
        throw MatFaults.damaged("no variable begins at byte " + at);
      }
      reader.add(stored);
      at += stored.limit();
    }
    return reader.variables;
  }

  private void add(ByteBuffer stored) {
    boolean packed = stored.getInt(0) == COMPRESSED;
    ByteBuffer beginning = packed ? inflate(stored, PREAMBLE) : stored;
    Mat5Element preamble = new Mat5Element(beginning, objects);
    String name = preamble.name();
    long length = TAG + Integer.toUnsignedLong(beginning.getInt(4));
    Supplier<Mat5Element> whole = () -> packed ? unpack(stored, length) : preamble;
    // The variable without a name holds the data of MATLAB's objects.
    if (name.isEmpty()) {
      objectData = whole;
    } else {
      variables.put(name, preamble.value(name, whole));
    }
  }

  private ObjectStore.Cells objectCells() {
    return Optional.ofNullable(objectData).orElseThrow(ObjectStore::missing).get().objectCells();
  }

  private Mat5Element unpack(ByteBuffer stored, long length) {
    Limits.requireUnpackedSize(length);
    if (length <= BEST_COMPRESSION * stored.limit()) {
      // One byte more, so that the inflater reaches and verifies its checksum.
      ByteBuffer whole = inflate(stored, (int) length + 1);
      Mat5Element element = new Mat5Element(whole, objects);
      // Octave counts a few bytes too many for an object whose class has a short name.
      long shortfall = length - whole.limit();
      if (shortfall == 0 || (shortfall > 0 && shortfall <= TAG && element.isOldObject())) {
        return new Mat5Element(whole.limit((int) length), objects);
      }
    }
    throw MatFaults.damaged("a variable is not as long as it claims");
  }

  private static ByteBuffer inflate(ByteBuffer stored, int most) {
    try (InputStream in =
        new InflaterInputStream(
            new ByteArrayInputStream(
                stored.array(), stored.arrayOffset() + TAG, stored.limit() - TAG))) {
      byte[] bytes = new byte[most];
      int count = in.readNBytes(bytes, 0, most);
      return ByteBuffer.wrap(bytes, 0, count).order(stored.order());
    } catch (IOException fault) {
      throw MatFaults.damaged(String.valueOf(fault.getMessage()));
    }
  }

  private static ByteBuffer wrap(byte[] bytes) {
    return ByteBuffer.wrap(bytes)
        .order(bytes[HEADER - 2] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
  }
}
