package org.portham.formats.script;

import java.util.function.Consumer;
import org.portham.api.InvalidInputException;
import org.portham.api.spi.FileSource;
import org.portham.formats.text.Lines;
import org.portham.formats.variables.Limits;

/** Cuts a MATLAB or Octave script into statements, and hands each on as soon as it is whole. */
final class ScriptStatements {
  private final Consumer<Statement> receiver;
  private final StringBuilder text = new StringBuilder();
  private final StringBuilder code = new StringBuilder();
  private final StringBuilder openBrackets = new StringBuilder();
  private int firstLine;
  private boolean continued;

  private ScriptStatements(Consumer<Statement> receiver) {
    this.receiver = receiver;
  }

  static void forEach(FileSource source, Consumer<Statement> receiver) {
    ScriptStatements cutter = new ScriptStatements(receiver);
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
    if (!cutter.openBrackets.isEmpty()) {
      throw new InvalidInputException(
          "line " + cutter.firstLine + ": a bracket is never closed; is the file truncated?");
    }
    cutter.finish();
  }

  private void add(String line, int number) {
    // A line of comment does not end a statement that is being continued.
    if (continued && opensComment(line, 0)) {
      return;
    }
    continued = false;
    int at = 0;
    while (at < line.length() && !opensComment(line, at)) {
      firstLine = text.isEmpty() ? number : firstLine;
      if (line.startsWith("...", at)) {
        append(' ');
        continued = true;
        return;
      }
      if (opensString(line.charAt(at))) {
        at = addString(line, at, number);
      } else {
        add(line.charAt(at++), number);
      }
    }
    if (openBrackets.isEmpty()) {
      finish();
    } else {
      append(isInParentheses() ? ' ' : ';');
    }
  }

  private void add(char letter, int number) {
    if (Statement.nesting(letter) > 0) {
      Limits.requireDepth(openBrackets.append(letter).length());
    } else if (Statement.nesting(letter) < 0) {
      if (openBrackets.isEmpty()) {
        throw new InvalidInputException("line " + number + ": a bracket closes that is not open");
      }
      openBrackets.setLength(openBrackets.length() - 1);
    }
    if (openBrackets.isEmpty() && (letter == ';' || letter == ',')) {
      finish();
    } else {
      append(letter);
    }
  }

  private static boolean opensComment(String line, int at) {
    return line.startsWith("%", at) || line.startsWith("#", at);
  }

  /** After a value an apostrophe transposes it, even past blanks unless those part entries. */
  private boolean opensString(char quote) {
    if (quote != '\'') {
      return quote == '"';
    }
    int before = code.length() - 1;
    if (isInParentheses() || (openBrackets.isEmpty() && code.indexOf("=") >= 0)) {
      while (before >= 0 && Character.isWhitespace(code.charAt(before))) {
        before--;
      }
    }
    char letter = before < 0 ? ' ' : code.charAt(before);
    // The parameters of an anonymous function are no value.
    int opening = letter == ')' ? code.lastIndexOf("(", before) : 0;
    boolean parameters = opening > 0 && code.charAt(opening - 1) == '@';
    return parameters || (!Character.isLetterOrDigit(letter) && ")]}.'_".indexOf(letter) < 0);
  }

  private boolean isInParentheses() {
    return !openBrackets.isEmpty() && openBrackets.charAt(openBrackets.length() - 1) == '(';
  }

  /** Returns the place after the string. */
  private int addString(String line, int start, int number) {
    char quote = line.charAt(start);
    int end = line.indexOf(quote, start + 1);
    while (end >= 0 && end + 1 < line.length() && line.charAt(end + 1) == quote) {
      end = line.indexOf(quote, end + 2);
    }
    if (end < 0 && line.indexOf('=', start) >= 0) {
      throw new InvalidInputException("line " + number + ": a string is never closed");
    }
    int last = end < 0 ? line.length() : end;
    text.append(line, start, last).append(quote);
    code.append(quote).append(" ".repeat(last - start - 1)).append(quote);
    return last + 1;
  }

  private void append(char letter) {
    text.append(letter);
    code.append(letter);
  }

  private void finish() {
    Statement statement = new Statement(firstLine, text.toString(), code.toString()).from(0);
    text.setLength(0);
    code.setLength(0);
    if (!statement.code().isEmpty()) {
      receiver.accept(statement);
    }
  }
}
