package org.portham.api.spi;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.portham.api.InvalidInputException;

/** The unpacked bytes of a {@link FileSource}, with what has to be remembered of them. */
final class SourceBytes {
  static final int OPENING = 1 << 16;

  private static final byte[] GZIP = {0x1f, (byte) 0x8b};

  /** A little less than an array can hold. */
  private static final int MOST_KEPT = 2_000_000_000;

  private final @Nullable Path path;
  private final @Nullable InputStream stream;
  private byte @Nullable [] piped;
  private byte @Nullable [] opening;
  private @Nullable String openingText;

  SourceBytes(Path path) {
    this.path = path;
    this.stream = null;
  }

  SourceBytes(InputStream stream) {
    this.path = null;
    this.stream = stream;
  }

  Optional<Path> path() {
    return Optional.ofNullable(path);
  }

  synchronized byte[] opening() {
    if (opening == null) {
      try (InputStream in = open()) {
        opening = in.readNBytes(OPENING);
      } catch (IOException fault) {
        throw new UncheckedIOException(fault);
      }
    }
    return opening;
  }

  synchronized String openingText() {
    if (openingText == null) {
      StringWriter text = new StringWriter();
      try (Reader reader = Decoding.text(new ByteArrayInputStream(opening()), opening())) {
        reader.transferTo(text);
      } catch (IOException fault) {
        throw new UncheckedIOException(fault);
      }
      openingText = text.toString();
    }
    return openingText;
  }

  InputStream open() throws IOException {
    PushbackInputStream in = new PushbackInputStream(stored(), GZIP.length);
    try {
      return isPacked(in) ? new Unpacking(in) : in;
    } catch (IOException fault) {
      in.close();
      throw fault instanceof EOFException || fault instanceof ZipException ? damaged(fault) : fault;
    }
  }

  byte[] all() throws IOException {
    try (InputStream in = open()) {
      if (path == null || !Files.isRegularFile(path) || in instanceof Unpacking) {
        return bounded(in);
      }
      // A known size spares a second copy.
      requireRoomFor(Files.size(path));
      return Files.readAllBytes(path);
    }
  }

  private synchronized InputStream stored() throws IOException {
    if (path != null && Files.isRegularFile(path)) {
      return Files.newInputStream(path);
    }
    if (piped == null && path != null) {
      try (InputStream pipe = Files.newInputStream(path)) {
        piped = bounded(pipe);
      }
    }
    if (piped == null) {
      piped = bounded(Objects.requireNonNull(stream));
    }
    return new ByteArrayInputStream(piped);
  }

  private static boolean isPacked(PushbackInputStream in) throws IOException {
    byte[] first = in.readNBytes(GZIP.length);
    in.unread(first);
    return Arrays.equals(first, GZIP);
  }

  private static byte[] bounded(InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(room() + 1);
    requireRoomFor(bytes.length);
    return bytes;
  }

  private static int room() {
    return (int) Math.min(MOST_KEPT, Runtime.getRuntime().maxMemory() / 4);
  }

  private static void requireRoomFor(long bytes) {
    if (bytes > room()) {
      throw new InvalidInputException(
          "it holds more than the "
              + room() / 1_000_000
              + " MB that can be read"
              + (room() < MOST_KEPT ? " with this much Java heap" : ""));
    }
  }

  private static IOException damaged(IOException fault) {
    return new IOException("the gzip file is truncated or damaged", fault);
  }

  /** Puts zlib's complaints into the user's words. */
  private static final class Unpacking extends GZIPInputStream {
    Unpacking(InputStream packed) throws IOException {
      super(packed, OPENING);
    }

    @Override
    public int read(byte[] buffer, int start, int length) throws IOException {
      try {
        return super.read(buffer, start, length);
      } catch (EOFException | ZipException fault) {
        throw damaged(fault);
      }
    }
  }
}
