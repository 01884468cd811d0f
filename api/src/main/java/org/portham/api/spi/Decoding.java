package org.portham.api.spi;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Turns the bytes of a text file into text, whatever program saved them. */
final class Decoding extends Reader {
  private final BufferedReader decoded;

  private Decoding(BufferedReader decoded) {
    this.decoded = decoded;
  }

  /**
   * The text without its byte-order mark. Which legacy code page a file uses cannot be known, and
   * need not be: names and numbers are ASCII in all of them.
   *
   * @param opening the first bytes of the stream, which tell its encoding
   */
  static BufferedReader text(InputStream bytes, byte[] opening) throws IOException {
    BufferedReader decoded = new BufferedReader(new InputStreamReader(bytes, charsetOf(opening)));
    do {
      decoded.mark(1);
    } while (decoded.read() == '\ufeff');
    decoded.reset();
    return new BufferedReader(new Decoding(decoded));
  }

  /** Word processors change spaces and minus signs, and DOS ends a file with Ctrl-Z. */
  @Override
  public int read(char[] buffer, int start, int length) throws IOException {
    int count = decoded.read(buffer, start, length);
    for (int k = start; k < start + count; k++) {
      buffer[k] = buffer[k] == '\u00a0' ? ' ' : buffer[k] == '\u2212' ? '-' : buffer[k];
    }
    if (count > 0 && buffer[start + count - 1] == '\u001a' && isAtEnd()) {
      buffer[start + count - 1] = '\n';
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    decoded.close();
  }

  private boolean isAtEnd() throws IOException {
    decoded.mark(1);
    boolean end = decoded.read() < 0;
    decoded.reset();
    return end;
  }

  /** By the byte-order mark, or by where the first character, which is ASCII, has zero bytes. */
  private static Charset charsetOf(byte[] bytes) {
    if (bytes.length < 2) {
      return StandardCharsets.UTF_8;
    }
    int first = ByteBuffer.wrap(bytes).getChar();
    boolean little = first == 0xfffe || (bytes[0] != 0 && bytes[1] == 0);
    if (bytes.length >= 4 && (first == 0 || (little && bytes[2] == 0 && bytes[3] == 0))) {
      return Charset.forName(little ? "UTF-32LE" : "UTF-32BE");
    }
    if (little) {
      return StandardCharsets.UTF_16LE;
    }
    if (first == 0xfeff || bytes[0] == 0) {
      return StandardCharsets.UTF_16BE;
    }
    boolean malformed =
        StandardCharsets.UTF_8
            .newDecoder()
            .decode(ByteBuffer.wrap(bytes), CharBuffer.allocate(bytes.length), false)
            .isError();
    return malformed && first != 0xefbb ? StandardCharsets.ISO_8859_1 : StandardCharsets.UTF_8;
  }
}
