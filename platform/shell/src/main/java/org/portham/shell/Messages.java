package org.portham.shell;

import java.io.PrintWriter;
import java.nio.charset.Charset;

/** Writes to the streams of the running Gogo command, in the style of the other commands. */
final class Messages {
  static final Charset CHARSET = Charset.forName(System.getProperty("native.encoding", "UTF-8"));

  private Messages() {}

  static PrintWriter out() {
    return new PrintWriter(System.out, true, CHARSET);
  }

  static PrintWriter err() {
    return new PrintWriter(System.err, true, CHARSET);
  }

  static void result(String line) {
    print(out(), line);
  }

  static void note(String message) {
    print(err(), "portham: note: " + message);
  }

  static void warning(String message) {
    print(err(), "portham: warning: " + message);
  }

  static void error(String message) {
    print(err(), "portham: error: " + message);
  }

  /** Names from files and manifests must not steer the terminal. */
  private static void print(PrintWriter stream, String line) {
    stream.println(line.replaceAll("[\\p{Cc}\\p{Cf}]", "?"));
  }
}
