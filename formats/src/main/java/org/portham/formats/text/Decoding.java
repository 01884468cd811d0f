package org.portham.formats.text;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Turns the bytes of a text file into text, whatever program saved them. */
public final class Decoding {
  private Decoding() {}

  /**
   * The text without its byte-order mark. Which legacy code page a file uses cannot be known, and
   * need not be: names and numbers are ASCII in all of them.
   */
  public static String text(byte[] bytes) {
    String text = new String(bytes, charsetOf(bytes));
    if (text.indexOf('\ufffd') >= 0 && charsetOf(bytes).equals(StandardCharsets.UTF_8)) {
      text = new String(bytes, StandardCharsets.ISO_8859_1);
    }
    int start = 0;
    while (start < text.length() && text.charAt(start) == '\ufeff') {
      start++;
    }
    // DOS ends a file with Ctrl-Z. Word processors change spaces and minus signs.
    return text.substring(start, text.length() - (text.endsWith("\u001a") ? 1 : 0))
        .replace('\u00a0', ' ')
        .replace('\u2212', '-');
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
    return first == 0xfeff || bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
  }
}
