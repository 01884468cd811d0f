package org.portham.formats.text;

import java.util.ArrayList;
import java.util.List;
import org.portham.api.InvalidInputException;
import org.portham.api.spi.FileSource;

/** Cuts a MATLAB or Octave script into statements, without comments and continuations. */
final class ScriptStatements {

  /** Within brackets, the end of a line has become a semicolon. */
  record Statement(int line, String text) {}

  private final List<Statement> statements = new ArrayList<>();
  private final StringBuilder current = new StringBuilder();
  private int firstLine;
  private int depth;

  private ScriptStatements() {}

  static List<Statement> of(FileSource source) {
    ScriptStatements cutter = new ScriptStatements();
    int comments = 0;
    try (Lines lines = Lines.of(source)) {
      for (String next = lines.next(); next != null; next = lines.next()) {
        String line = next.strip();
        if (line.equals("%{") || line.equals("#{")) {
          comments++;
        } else if (comments > 0) {
          comments -= line.equals("%}") || line.equals("#}") ? 1 : 0;
        } else {
          cutter.add(line, lines.number());
        }
      }
    }
    if (cutter.depth != 0) {
      throw new InvalidInputException(
          "line " + cutter.firstLine + ": a bracket is never closed; is the file truncated?");
    }
    cutter.finish();
    return cutter.statements;
  }

  private void add(String line, int number) {
    int at = 0;
    while (at < line.length() && line.charAt(at) != '%' && line.charAt(at) != '#') {
      firstLine = current.isEmpty() ? number : firstLine;
      char next = line.charAt(at);
      if (line.startsWith("...", at)) {
        current.append(' ');
        return;
      }
      int end = opensText(line, at) ? endOfText(line, at) : at + 1;
      depth += "([{".indexOf(next) >= 0 ? 1 : ")]}".indexOf(next) >= 0 ? -1 : 0;
      if (depth < 0) {
        throw new InvalidInputException("line " + number + ": a bracket closes that is not open");
      }
      if (depth == 0 && (next == ';' || next == ',')) {
        finish();
      } else {
        current.append(line, at, end);
      }
      at = end;
    }
    if (depth == 0) {
      finish();
    } else {
      current.append(';');
    }
  }

  /** Straight after a value, an apostrophe transposes it. */
  private static boolean opensText(String line, int at) {
    char before = at == 0 ? ' ' : line.charAt(at - 1);
    boolean afterValue = Character.isLetterOrDigit(before) || ")]}.'_".indexOf(before) >= 0;
    return line.charAt(at) == '"' || (line.charAt(at) == '\'' && !afterValue);
  }

  private static int endOfText(String line, int start) {
    char quote = line.charAt(start);
    int end = line.indexOf(quote, start + 1);
    while (end >= 0 && end + 1 < line.length() && line.charAt(end + 1) == quote) {
      end = line.indexOf(quote, end + 2);
    }
    return end < 0 ? line.length() : end + 1;
  }

  private void finish() {
    String text = current.toString().strip();
    if (!text.isEmpty()) {
      statements.add(new Statement(firstLine, text));
    }
    current.setLength(0);
  }
}
