package org.portham.formats;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.zip.GZIPInputStream;
import org.portham.api.InvalidInputException;
import org.portham.formats.mat.Mat4Reader;
import org.portham.formats.mat.Mat5Reader;
import org.portham.formats.mat.Mat73Reader;
import org.portham.formats.numpy.Npy;
import org.portham.formats.numpy.Npz;
import org.portham.formats.text.DecimalMark;
import org.portham.formats.text.Decoding;
import org.portham.formats.text.TextFiles;
import org.portham.formats.variables.Limits;
import org.portham.formats.variables.Value;
import org.portham.formats.variables.Variables;

/** Picks the reader of one file by its content. A reader is loaded only when it is picked. */
final class FileContent {
  private FileContent() {}

  /**
   * The variables of a file, as a struct, or the one matrix that it holds.
   *
   * @param name what to call a single matrix
   */
  static Value read(Path file, String name, Supplier<DecimalMark> neighbours) throws IOException {
    byte[] bytes = bytesOf(file);
    if (Mat5Reader.recognizes(bytes)) {
      return structOf(Mat5Reader.isHdf5(bytes) ? Mat73Reader.read(bytes) : Mat5Reader.read(bytes));
    }
    if (Mat4Reader.recognizes(bytes)) {
      return structOf(Mat4Reader.read(bytes));
    }
    if (beginsWith(bytes, "PK\3\4") || beginsWith(bytes, "PK\5\6")) {
      return structOf(Npz.read(file));
    }
    if (Npy.recognizes(bytes)) {
      return Npy.read(name, bytes);
    }
    if (beginsWith(bytes, "\211HDF") || beginsWith(bytes, "Octave-1-")) {
      throw new InvalidInputException(
          "this is plain HDF5 or Octave's binary format, and no MAT file. "
              + "Use save('-v7', ...) in Octave or numpy.savez in Python");
    }
    String fileName = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return TextFiles.read(Decoding.text(bytes), fileName, name, neighbours);
  }

  /** Unpacked, if the file is compressed with gzip. */
  static byte[] bytesOf(Path file) throws IOException {
    Limits.requireFileSize(Files.size(file));
    byte[] bytes;
    if (Files.isRegularFile(file)) {
      bytes = Files.readAllBytes(file);
    } else {
      try (InputStream pipe = Files.newInputStream(file)) {
        bytes = bounded(pipe);
      }
    }
    if (!beginsWith(bytes, "\37\213")) {
      return bytes;
    }
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes), 1 << 16)) {
      return bounded(in);
    } catch (IOException fault) {
      throw new InvalidInputException("the gzip file is truncated or damaged", fault);
    }
  }

  private static byte[] bounded(InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(Limits.largestFile() + 1);
    Limits.requireFileSize(bytes.length);
    return bytes;
  }

  private static boolean beginsWith(byte[] bytes, String magic) {
    int length = Math.min(bytes.length, magic.length());
    return new String(bytes, 0, length, StandardCharsets.ISO_8859_1).equals(magic);
  }

  private static Value structOf(Variables variables) {
    return new Value.Struct(() -> variables);
  }
}
